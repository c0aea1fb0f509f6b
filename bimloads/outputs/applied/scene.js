// Unpacks the data that data.py wrote, and draws one case. Plates hide what is behind them by the report's depth buffer.

const data = JSON.parse(document.getElementById("data").textContent);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const between = (a, b, t) => a.map((value, i) => value + t * (b[i] - value));
const chunks = (flat, size) =>
  Array.from({ length: flat.length / size }, (_, i) => Array.from(flat.slice(i * size, (i + 1) * size)));
const unpacked = (text, size) => chunks(new Float32Array(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer), size);
const sizeOf = (vector) => Math.hypot(...vector);
const greatest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

const LOAD = "#1d4f91";
const FORCE = "#b45309";
const LEFT = ["#d0217c", "#7a6a3a"]; // With no member, and on the ground.
const IN_FRONT = 0.3; // In m: a line shows through the plate that it lies in.

const plates = data.plates.map(([name, flat, normal]) => {
  const rings = flat.map((ring) => chunks(ring, 3));
  return { name, rings, normal, centroid: rings[0][0] };
});
const bars = data.bars.map(([name, points, carries]) => ({ name, points: chunks(points, 3), carries }));
const members = [...plates, ...bars];
const shell = data.shell.map((ring) => chunks(ring, 3));
const tracks = data.tracks.map(([member, points]) => ({ member: members[member], points: chunks(points, 3) }));
const patches = data.patches.map(([plate, rings]) => ({
  plate,
  rings: rings ? rings.map((ring) => chunks(ring, 3)) : plates[plate].rings,
}));

function pointAt({ points }, station) {
  for (let i = 1; ; i++) {
    const length = sizeOf(minus(points[i], points[i - 1]));
    if (station <= length || i === points.length - 1) return between(points[i - 1], points[i], station / (length || 1));
    station -= length;
  }
}

function loadsOf(item) {
  return {
    runs: unpacked(item.runs, 9).map(([track, a, b, ...q]) => ({ track: tracks[track], a, b, values: chunks(q, 3) })),
    forces: unpacked(item.forces, 5).map(([track, at, ...force]) => ({ track: tracks[track], at, force })),
    areas: unpacked(item.areas, 4).map(([patch, ...value]) => ({ ...patches[patch], value })),
    left: item.left.map(([kind, points]) => ({ kind, points: chunks(points, 3) })),
  };
}

const rgb = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
const STOPS = data.colours.scale.slice(Math.floor(data.colours.scale.length / 2)).map(rgb);
const SHADES = Array.from({ length: 64 }, (_, i) => {
  const place = (0.15 + (0.85 * i) / 63) * (STOPS.length - 1.001);
  return between(STOPS[Math.floor(place)], STOPS[Math.floor(place) + 1], place % 1);
});

/** The plates, coloured by the size of the load on each pixel. Returns the depth buffer, the loads and their peak. */
function paintPlates(context, camera, areas, levels) {
  const { width, height } = context.canvas;
  const layer = new Layer(camera, width, height);
  plates.forEach((plate, index) => layer.cover(plate, levels, index));
  const sums = [0, 1, 2].map(() => new Float32Array(areas.length ? width * height : 0));
  for (const area of areas) {
    scan(camera, area, width, height, (y, from, to) => {
      for (let at = y * width + from; at < y * width + to; at++) {
        if (layer.front[at] === area.plate) for (let i = 0; i < 3; i++) sums[i][at] += area.value[i];
      }
    });
  }
  const sizes = sums[0].map((x, at) => Math.sqrt(x * x + sums[1][at] ** 2 + sums[2][at] ** 2));
  const peak = greatest(sizes);
  const image = context.createImageData(width, height);
  const greys = plates.map(({ normal }) => rgb(data.colours.building).map((c) => c * (0.92 + 0.14 * Math.abs(dot(normal, camera.eye)))));
  layer.front.forEach((plate, at) => {
    if (plate < 0) return;
    const border = plate !== layer.front[at - 1] || plate !== layer.front[at + 1] || plate !== layer.front[at - width];
    const colour = sizes[at] > 1e-6 ? SHADES[Math.round((63 * sizes[at]) / peak)] : greys[plate];
    for (let i = 0; i < 3; i++) image.data[4 * at + i] = colour[i] * (border ? 0.7 : 1);
    image.data[4 * at + 3] = 255;
  });
  context.putImageData(image, 0, 0);
  return { layer, sums, peak };
}

/** Lines and polygons in space, as far as they lie between two levels and are not behind a plate. */
class Pen {
  constructor(context, camera, layer, levels, unit) {
    Object.assign(this, { context, camera, layer, levels, unit });
  }

  within(point) {
    return point[2] >= this.levels[0] && point[2] <= this.levels[1];
  }

  sees(point) {
    const [x, y, near] = this.camera.project(point);
    const { width, depth } = this.layer;
    return this.within(point) && !(x >= 0 && x < width && depth[Math.floor(y) * width + Math.floor(x)] > near + IN_FRONT);
  }

  /** Calls `part(from, to)` with the fractions of each stretch of a line that is seen. */
  seen(a, b, part) {
    const steps = Math.max(1, Math.min(40, Math.ceil((sizeOf(minus(a, b)) * this.camera.scale) / (6 * this.unit))));
    for (let i = 0, first = null; i <= steps; i++) {
      if (i < steps && this.sees(between(a, b, (i + 0.5) / steps))) first ??= i;
      else if (first !== null) {
        part(first / steps, i / steps);
        first = null;
      }
    }
  }

  path(points, stroke, width, fill, dash = []) {
    const { context, unit } = this;
    context.beginPath();
    points.forEach((point, i) => {
      const [x, y] = this.camera.project(point);
      context.lineTo(x + 0.01 * i, y); // So that a line of no length is a dot.
    });
    Object.assign(context, { strokeStyle: stroke, fillStyle: fill, lineWidth: width * unit, lineCap: "round" });
    context.setLineDash(dash.map((length) => length * unit));
    if (fill) context.closePath();
    if (fill) context.fill();
    context.stroke();
  }

  chain(points, stroke, width, dash) {
    points.slice(1).forEach((b, i) => {
      this.seen(points[i], b, (...ends) => this.path(ends.map((t) => between(points[i], b, t)), stroke, width, null, dash));
    });
  }
}

function paintLoads(pen, { runs, forces, left }, reach) {
  const peaks = [greatest(runs.flatMap(({ values }) => values.map(sizeOf))), greatest(forces.map(({ force }) => sizeOf(force)))];
  const from = (point, load, peak) => point.map((value, i) => value - (load[i] * reach) / peak);
  for (const { track, a, b, values } of runs) {
    const count = track.points.length > 2 ? 12 : 1;
    for (let i = 0; i < count; i++) {
      const place = (t) => pointAt(track, a + ((i + t) / count) * (b - a));
      const top = (t) => from(place(t), between(...values, (i + t) / count), peaks[0]);
      pen.seen(place(0), place(1), (s, t) => pen.path([place(s), top(s), top(t), place(t)], LOAD, 0.6, `${LOAD}38`));
    }
  }
  for (const { track, at, force } of forces) {
    const point = pointAt(track, at);
    if (!pen.sees(point)) continue;
    pen.path([point, from(point, force, peaks[1])], FORCE, 1.5);
    pen.path([point, point], FORCE, 2 + 4 * Math.sqrt(sizeOf(force) / peaks[1]));
  }
  for (const { kind, points } of left.filter((part) => part.points.some((point) => pen.within(point)))) {
    pen.context.globalCompositeOperation = kind ? "destination-over" : "source-over";
    if (points.length > 2) pen.path(points, LEFT[kind], 1, `${LEFT[kind]}${kind ? 22 : 66}`);
    else pen.path([points[0], points.at(-1)], LEFT[kind], points.length > 1 ? 3 : 7);
  }
  pen.context.globalCompositeOperation = "source-over";
  return peaks;
}

function paintKeys(context, camera, unit, [area, line, force]) {
  const [width, height] = [context.canvas.width / unit, context.canvas.height / unit];
  context.setTransform(unit, 0, 0, unit, 0, 0);
  Object.assign(context, { font: "12px sans-serif", textBaseline: "middle", strokeStyle: data.colours.ink, lineWidth: 1 });
  context.setLineDash([]);
  const ramp = context.createLinearGradient(12, 0, 52, 0);
  [0, 32, 63].forEach((shade) => ramp.addColorStop(shade / 63, `rgb(${SHADES[shade]})`));
  const keys = [[area, "kN/m²", ramp], [line, "kN/m", `${LOAD}88`], [force, "kN", FORCE]].filter(([peak]) => peak);
  keys.forEach(([peak, name, fill], row) => {
    context.fillStyle = fill;
    context.fillRect(12, 12 + 18 * row, 40, 10);
    context.fillStyle = data.colours.ink;
    context.fillText(`up to ${peak.toPrecision(3).replace(/.*e.*/, peak.toFixed(0))} ${name}`, 58, 18 + 18 * row);
  });
  context.fillStyle = data.colours.ink;
  [..."xyz"].forEach((name, i) => {
    const at = (length) => [width - 45 + length * camera.right[i], height - 40 - length * camera.up[i]];
    context.stroke(new Path2D(`M${at(0)}L${at(24)}`));
    context.fillText(name, at(32)[0] - 3, at(32)[1]);
  });
}

/** Draw, and return what is needed to pick. */
function paint(canvas, camera, loads, levels, withModel, unit) {
  Object.assign(canvas, { width: Math.round((canvas.clientWidth || 800) * unit), height: Math.round((canvas.clientHeight || 500) * unit) });
  camera.aim(canvas.width, canvas.height);
  const context = canvas.getContext("2d");
  const { layer, sums, peak } = paintPlates(context, camera, loads.areas, levels);
  const pen = new Pen(context, camera, layer, levels, unit);
  if (withModel) for (const ring of shell) pen.chain([...ring, ring[0]], "#6f9fd0", 0.8);
  for (const { points, carries } of bars) pen.chain(points, data.colours.ink, carries ? 1.3 : 0.8, carries ? [] : [4, 3]);
  for (const flat of data.supports) pen.chain(chunks(flat.length > 3 ? flat : [...flat, ...flat], 3), "#2e7d32", 5);
  const peaks = paintLoads(pen, loads, Math.min(1.8, Math.max(0.6, camera.radius / 7)));
  paintKeys(context, camera, unit, [peak, ...peaks]);
  return { pen, layer, sums };
}
