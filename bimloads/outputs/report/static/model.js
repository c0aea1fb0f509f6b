// Unpacks the data that viewer.py wrote, and finds the loads at a point.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const chunks = (flat, size) =>
  Array.from({ length: flat.length / size }, (_, i) => flat.slice(i * size, (i + 1) * size));

function polygon([rings, normal, centroid, kind = "shell", elements = -1, storey = -1, madeUp = 0]) {
  const corners = rings.map((ring) => chunks(ring, 3));
  return { rings: corners, normal, centroid: centroid ?? corners[0][0], kind, elements, storey, madeUp };
}

const shell = data.shell.map(polygon);
const surfaces = data.surfaces.map(polygon);
const values = data.values.map(([source, value, gradient, ...terms]) => ({
  source: data.sources[source],
  value,
  gradient: gradient || [0, 0, 0],
  terms,
}));

// Cases and combinations are alike to the viewer: `parts`, each a case with a factor.
const cases = data.cases.map((loadCase) => Object.assign(loadCase, { parts: [{ loadCase, factor: 1 }] }));
const combinations = data.combinations.map(([id, kind, clause, ...factors]) => ({
  id,
  kind: data.texts[kind],
  clause: data.texts[clause],
  parts: chunks(factors, 2).map(([index, factor]) => ({ loadCase: cases[index], factor })),
}));
const named = new Map([...combinations, ...cases].map((item) => [item.id, item]));

/**
 * The loads of a case or combination. `weight` turns a load's value into its share of what is coloured:
 * in a case the value itself, and in a combination the factored pressure towards the surface, per true area.
 */
function loadsOf(item) {
  const areas = [];
  const others = [];
  for (const { loadCase, factor } of item.parts) {
    for (const [index, value] of chunks(loadCase.areas, 2)) {
      const surface = surfaces[index];
      const up = surface.normal[2];
      const towards = { normal: 1, down: up, down_on_plan: up * Math.abs(up), along: 0 }[values[value].source.acts];
      const weight = item.kind ? factor * towards : Number(surface.kind !== "friction");
      areas.push({ ...values[value], surface, elements: surface.elements, loadCase, factor, weight });
    }
    for (const [ends, value, elements, storey] of loadCase.others) {
      others.push({ ...values[value], ends: chunks(ends, 3), elements, storey, loadCase, factor });
    }
  }
  return { areas, others };
}

/** The unfactored value of a surface load at a point. */
function valueAt(load, point) {
  return load.value + dot(load.gradient, minus(point, load.surface.centroid));
}

/** Whether a point that lies in or near the plane of a polygon is inside it. */
function inside({ rings, normal }, point) {
  const sizes = normal.map(Math.abs);
  const dropped = sizes.indexOf(Math.max(...sizes));
  const [u, v] = [(dropped + 1) % 3, (dropped + 2) % 3];
  let within = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [a, b] = [ring[i], ring[j]];
      const crosses = a[v] > point[v] !== b[v] > point[v];
      if (crosses && point[u] < a[u] + ((point[v] - a[v]) * (b[u] - a[u])) / (b[v] - a[v])) within = !within;
    }
  }
  return within;
}

/** The loads on a point of a polygon, and on parallel faces as near as a slab is to the floor on it. */
function loadsAt(areas, normal, point) {
  return areas.filter(
    ({ surface }) =>
      dot(surface.normal, normal) > data.layer.cosine &&
      Math.abs(dot(minus(point, surface.centroid), normal)) < data.layer.distance &&
      inside(surface, point),
  );
}

const sumAt = (loads, point) => loads.reduce((sum, load) => sum + load.weight * valueAt(load, point), 0);

/** The end of a combination's colour scale, from the middles of a spread of its surfaces. */
function limitOf(areas) {
  const stride = Math.ceil(areas.length / 1500);
  let limit = 0;
  for (let i = 0; i < areas.length; i += stride) {
    const { normal, centroid } = areas[i].surface;
    limit = Math.max(limit, Math.abs(sumAt(loadsAt(areas, normal, centroid), centroid)));
  }
  return limit;
}
