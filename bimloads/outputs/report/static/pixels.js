// Turns a scene into pixels, layer on layer: the surroundings, the model, the loads, and what is doubted.

const rgb = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
const { ink: INK, building: GREY, glass: GLASS, aside: ASIDE, madeUp: MADE_UP, place: PLACE, named: NAMED } =
  Object.fromEntries(Object.entries(data.colours).map(([name, hex]) => [name, Array.isArray(hex) ? null : rgb(hex)]));
const STOPS = data.colours.pressure.map(rgb);
const SHADES = 256;
const SCALE = Array.from({ length: SHADES + 1 }, (_, i) => {
  const place = (i / SHADES) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(place), STOPS.length - 2);
  return STOPS[stop].map((value, c) => value + (STOPS[stop + 1][c] - value) * (place - stop));
});
const EVERY_LEVEL = [-Infinity, Infinity];
const STOREY_CUT = [-0.6, 1.2]; // In m from a storey's level: what stays of the walls when it is shown alone.
const GIVES_WAY = 0.3; // In m: the model gives way to a load that is this little behind it, as under sills and tiles.
const IN_THE_AIR = 0.6; // In m: a surface with nothing this near behind it has no part of the model to act on.
const OUTLINES = ["screen", "plant", "frame"]; // These surfaces stand for things with air in them.
const SLANT = 0.3; // Seen at a smaller cosine than this, it gives way no further along the line of sight.
const CREASE = 0.85; // Faces of the model that meet at a smaller cosine have a line between them.
const LEDGE = 0.03; // In m: so have those with a step between them.
const HIDDEN = 0.3; // How strongly a doubt shows through what hides it.

/** Fill a raster with the scene: its loads, the model, its doubts, and the index of the only `storey` shown, or -1. */
function rasterise(scene, camera, width, height, unit) {
  camera.aim(width, height);
  const raster = new Raster(camera, width, height);
  const cut = scene.storey < 0 ? EVERY_LEVEL : STOREY_CUT.map((offset) => data.storeys[scene.storey][1] + offset);
  const coloured = scene.areas.filter(({ surface }) => surface.kind !== "friction");
  for (const surface of new Set(coloured.map((load) => load.surface))) {
    if (scene.storey < 0 || surface.storey < 0 || Math.abs(surface.normal[2]) < 0.1) raster.cover(surface, cut);
    else if (surface.storey === scene.storey) raster.cover(surface, EVERY_LEVEL);
  }
  if (!scene.item) for (const shape of skin) if (scene.mesh || shape.madeUp) raster.cover(shape, cut);
  if (scene.solid && !scene.mesh) for (const shape of shell) raster.cover(shape, cut);
  const planes = raster.planes();
  scene.areas.forEach((load, index) => load.surface.kind !== "friction" && raster.add(load, index, planes));
  raster.planeOf = planes.of;
  const layer = (items, draw) => {
    const made = items.length ? new Layer(camera, width, height) : null;
    items.forEach((item) => draw(made, item));
    return made;
  };
  const seen = scene.mesh && projectMesh(scene.mesh, camera);
  const fill = (into, item, mark) => fillElement(into, scene.mesh, seen, item, cut, mark);
  const elements = scene.mesh?.elements ?? [];
  raster.model = layer(elements.filter(({ aside }) => !aside), fill);
  raster.aside = layer(elements.filter(({ aside }) => aside), fill);
  raster.places = layer(scene.places, (into, doubt) => doubt.places.forEach((shape) => into.cover(shape, cut, doubt.number)));
  raster.named = layer(scene.named, (into, doubt) => {
    const meshes = scene.mesh ? doubt.meshes : [];
    for (const index of meshes) fill(into, elements[index], doubt.number);
    for (const shape of doubt.shapes) into.cover(shape, cut, doubt.number);
  });
  raster.inAir = new Uint8Array(width * height);
  if (raster.model && (scene.solid || scene.storey >= 0)) holdAgainstModel(raster, scene);
  scene.others.forEach(({ ends, storey }, index) => {
    if (scene.storey < 0 || storey === scene.storey) raster.stroke(ends, index, (ends.length > 1 ? 1 : 2.5) * unit);
  });
  return raster;
}

/**
 * Take the surfaces out of the pixels where the model stands clear in front of them, and mark those where it is far
 * behind. With no loads to show, only the surfaces that stand in the air are kept.
 */
function holdAgainstModel({ camera, shapes, model, depth, front, top, mix, inAir }, scene) {
  const facing = shapes.map(({ normal }) => Math.abs(dot(normal, camera.eye)));
  const solid = shapes.map(({ kind }, index) => scene.storey < 0 && facing[index] > SLANT && !OUTLINES.includes(kind));
  for (let at = 0; at < front.length; at++) {
    const index = front[at];
    if (index < 0) continue;
    const ahead = model.depth[at] - depth[at];
    inAir[at] = solid[index] && -ahead * facing[index] > IN_THE_AIR;
    if (ahead * Math.max(facing[index], SLANT) > GIVES_WAY || !(scene.item || inAir[at] || shapes[index].madeUp)) {
      front[at] = top[at] = -1;
      mix[at] = 0;
      depth[at] = model.depth[at];
    }
  }
}

/** Mix a colour into a pixel. */
function blend(out, at, tone, share, shade = 1) {
  for (let c = 0, i = 4 * at; c < 3; c++, i++) out[i] += (tone[c] * shade - out[i]) * share;
  out[4 * at + 3] = 255;
}

/** Paint a layer of the model, at some strength. Returns the pixels on its edges. */
function colourModel(out, { camera, width, depth, front }, { normals, owners, elements }, strength) {
  const { right, eye, scale } = camera;
  const along = (t, axis) => normals[3 * t] * axis[0] + normals[3 * t + 1] * axis[1] + normals[3 * t + 2] * axis[2];
  const light = new Float32Array(owners.length).map((_, t) => {
    const side = Math.sign(along(t, eye));
    return 0.98 + 0.16 * side * normals[3 * t + 2] - 0.09 * side * along(t, right);
  });
  const apart = (at, other) => {
    const [t, u] = [front[at], front[other]];
    if (t < 0 || u < 0) return true;
    const cosine = normals[3 * t] * normals[3 * u] + normals[3 * t + 1] * normals[3 * u + 1] + normals[3 * t + 2] * normals[3 * u + 2];
    return Math.abs(cosine) < CREASE || Math.abs((depth[at] - depth[other]) * along(t, eye)) > LEDGE + 1 / scale;
  };
  const edges = new Uint8Array(front.length);
  for (let at = width; at < front.length; at++) {
    const t = front[at];
    edges[at] = at % width && ((t !== front[at - 1] && apart(at, at - 1)) || (t !== front[at - width] && apart(at, at - width)));
    if (t >= 0) {
      const { aside, glazed } = elements[owners[t]];
      out[4 * at] = out[4 * at + 1] = out[4 * at + 2] = 255;
      blend(out, at, aside ? ASIDE : glazed ? GLASS : GREY, strength, light[t]);
    }
    if (edges[at]) blend(out, at, INK, 0.4 * strength);
  }
  return edges;
}

/** Paint the surfaces with their loads. The edges of the model show faintly on those that they lie in. */
function colourLoads(out, raster, scene, unit, modelEdges) {
  const { width, height, depth, front, top, mix, line, planeOf, shapes, model } = raster;
  const light = shapes.map(({ normal }) => 0.9 + 0.07 * Math.abs(normal[2]) + 0.03 * dot(normal, raster.camera.right));
  const zones = scene.byZone ? scene.areas.map(({ source }) => rgb(source.colour)) : null;
  const picked = scene.areas.map((load) => scene.picked.includes(load));
  const differs = (a, b) => mix[a] !== mix[b] || planeOf[front[a]] !== planeOf[front[b]];
  const hatch = Math.round(7 * unit);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const edge = x > 0 && y > 0 && (front[at] !== front[at - 1] || front[at] !== front[at - width] || mix[at] !== mix[at - 1] || mix[at] !== mix[at - width]) && (differs(at, at - 1) || differs(at, at - width));
      if (front[at] < 0 && line[at] < 0 && !edge) continue;
      const invented = front[at] >= 0 && (shapes[front[at]].madeUp || raster.inAir[at]);
      if (top[at] >= 0) {
        const share = Math.max(-1, Math.min(1, raster.sum[at] / scene.limit));
        const hatched = raster.assumed[at] && !invented && (x + y) % hatch < unit;
        const dotted = picked[top[at]] && x % hatch < 1.5 * unit && y % hatch < 1.5 * unit;
        const tone = dotted ? INK : zones ? zones[top[at]] : SCALE[Math.round(((share + 1) / 2) * SHADES)];
        blend(out, at, tone, invented && model ? 0.6 : 1, ((1 + light[front[at]]) / 2) * (hatched ? 0.7 : 1));
        if (modelEdges?.[at] && Math.abs(model.depth[at] - depth[at]) < GIVES_WAY / SLANT) blend(out, at, INK, 0.22);
      } else if (front[at] >= 0) blend(out, at, invented ? MADE_UP : GREY, invented ? 0.2 : 1, light[front[at]]);
      if (invented && ((x + y) % hatch < unit || (x + height - y) % hatch < unit)) blend(out, at, MADE_UP, 0.85);
      if (edge) blend(out, at, invented ? MADE_UP : INK, 0.8);
      if (line[at] >= 0) blend(out, at, scene.picked.includes(scene.others[line[at]]) ? STOPS.at(-1) : INK, 1);
    }
  }
}

/** Paint a layer of doubts: over a load in stripes, so that its colour stays, and with no loads also where hidden. */
function colourDoubts(out, layer, tone, raster, scene, unit, modelEdges) {
  const { width, depth, front } = layer;
  const stripe = Math.round(8 * unit);
  layer.inSight = new Uint8Array(front.length);
  for (let at = width; at < front.length; at++) {
    if (front[at] < 0) continue;
    const surface = raster.front[at] >= 0 && (scene.item || !scene.mesh);
    const nearest = surface ? raster.depth[at] : (raster.model?.depth[at] ?? -Infinity);
    const edge = front[at - 1] < 0 || front[at + 1] < 0 || front[at - width] < 0 || front[at + width] < 0;
    layer.inSight[at] = depth[at] + GIVES_WAY > nearest;
    if (!layer.inSight[at]) {
      if (!scene.item) blend(out, at, tone, edge ? 0.8 : HIDDEN * (scene.through ? 1 : 0.5));
    } else if (edge) blend(out, at, tone, 1, 0.6);
    else if (raster.top[at] < 0) blend(out, at, tone, 0.8, modelEdges?.[at] ? 0.6 : (out[4 * at + 1] / 255 + 1.2) / 2);
    else if ((at - Math.floor(at / width) * (width - 1)) % stripe < stripe / 3) blend(out, at, tone, 1);
  }
}

/** The pixels of a raster. `unit` is the number of them to a CSS pixel. */
function colour(raster, scene, unit) {
  const image = new ImageData(raster.width, raster.height);
  const out = image.data.fill(255);
  const strength = scene.solid || scene.storey >= 0 ? 1 : 0.35;
  if (raster.aside) colourModel(out, raster.aside, scene.mesh, 0.5 * strength);
  const edges = raster.model && colourModel(out, raster.model, scene.mesh, strength);
  colourLoads(out, raster, scene, unit, edges);
  if (raster.named) colourDoubts(out, raster.named, NAMED, raster, scene, unit, edges);
  if (raster.places) colourDoubts(out, raster.places, PLACE, raster, scene, unit, edges);
  return image;
}
