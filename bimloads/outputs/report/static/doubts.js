// The findings and the products as things to show in 3D.

const skin = data.skin.map((index) => surfaces[index]);
const doubts = data.doubts.map(([inOverview, size, text, places, meshes, concerned, carried, floors], index) => ({
  number: index + 1,
  inOverview,
  size,
  text,
  places: places.map(polygon),
  meshes,
  bearsOn: ({ parts }) => parts.some(({ loadCase }) => concerned.includes(cases.indexOf(loadCase))),
  shapes: [...carried.map((surface) => surfaces[surface]), ...floors.map(polygon)],
}));
const isVisible = ({ places, meshes, shapes }) => places.length + meshes.length + shapes.length > 0;
const warnings = doubts.filter((doubt) => doubt.inOverview);
const titleOf = ({ number: place, size, text }) => [place || "", size, text].filter(Boolean).join(" · ");

const products = data.account.map(([id, name, ifcClass, fate, reason, volume, weight]) => ({
  id: data.elements[id],
  name: data.words[name],
  ifcClass: data.words[ifcClass],
  fate: data.words[fate],
  reason: data.words[reason],
  volume,
  weight,
  mesh: data.mesh && id < data.mesh.counts.length && data.mesh.counts[id] ? id : -1,
}));

/** A scene with no loads: one doubt, or all the warnings, each by its places or else by its elements. */
function doubtScene(doubt) {
  const shown = doubt ? [doubt] : warnings;
  const places = shown.filter((one) => one.places.length);
  const named = shown.filter((one) => (doubt || !one.places.length) && one.meshes.length + one.shapes.length);
  return { item: null, doubt, areas: [], others: [], picked: [], solid: true, storey: -1, through: Boolean(doubt), places, named };
}

/** A product of the account, as a doubt to show. */
function productDoubt({ id, name, fate, reason, mesh }) {
  return { number: 0, text: `${name || id} · ${fate}: ${reason}`, places: [], meshes: [mesh], shapes: [] };
}

/** From where a doubt is best seen, as azimuth and rise: from outside, and from below if it faces down. */
function viewOf(doubt, mesh, centre) {
  const shapes = doubt.places.length ? doubt.places : doubt.shapes;
  const meshes = mesh && !doubt.places.length ? doubt.meshes.map((index) => mesh.elements[index]) : [];
  const points = [...shapes.flatMap(({ rings }) => rings[0]), ...meshes.flatMap(mesh?.cornersOf ?? Array)];
  const offset = [0, 1].map((i) => points.reduce((sum, point) => sum + point[i] - centre[i], 0));
  const facing = (i) => shapes.reduce((sum, { normal }) => sum + normal[i], 0) / (shapes.length || 1);
  const [x, y] = Math.hypot(facing(0), facing(1)) > 0.5 ? [facing(0), facing(1)] : offset;
  const axis = Math.atan2(data.axis[1], data.axis[0]);
  const corner = Math.round((Math.atan2(y, x) - axis - Math.PI / 4) / (Math.PI / 2));
  return [axis + Math.PI / 4 + (corner * Math.PI) / 2 + 0.1, doubt.places.length && facing(2) < -0.5 ? -0.3 : 0.55];
}
