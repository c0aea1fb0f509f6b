// Turns loads into a picture: colours, edges, hatching, zone letters, legend, wind and north.

const rgb = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
const INK = rgb(data.colours.ink);
const GREY = rgb(data.colours.building);
const STOPS = data.colours.pressure.map(rgb);
const SHADES = 256;
const SCALE = Array.from({ length: SHADES + 1 }, (_, i) => {
  const place = (i / SHADES) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(place), STOPS.length - 2);
  return STOPS[stop].map((value, c) => value + (STOPS[stop + 1][c] - value) * (place - stop));
});
const EVERY_LEVEL = [-Infinity, Infinity];
const STOREY_CUT = [-0.6, 1.2]; // In m from a storey's level: what stays of the walls when it is shown alone.

/** Fill a raster with the scene: `areas`, `others`, and the index of the only `storey` shown, or -1. */
function rasterise(scene, camera, width, height, unit) {
  camera.aim(width, height);
  const raster = new Raster(camera, width, height);
  const cut = scene.storey < 0 ? EVERY_LEVEL : STOREY_CUT.map((offset) => data.storeys[scene.storey][1] + offset);
  const coloured = scene.areas.filter(({ surface }) => surface.kind !== "friction");
  for (const surface of new Set(coloured.map((load) => load.surface))) {
    if (scene.storey < 0 || surface.storey < 0 || Math.abs(surface.normal[2]) < 0.1) raster.cover(surface, cut);
    else if (surface.storey === scene.storey) raster.cover(surface, EVERY_LEVEL);
  }
  if (scene.solid) for (const shape of shell) raster.cover(shape, cut);
  const planes = raster.planes();
  scene.areas.forEach((load, index) => load.surface.kind !== "friction" && raster.add(load, index, planes));
  scene.others.forEach(({ ends, storey }, index) => {
    if (scene.storey < 0 || storey === scene.storey) raster.stroke(ends, index, (ends.length > 1 ? 1 : 2.5) * unit);
  });
  raster.planeOf = planes.of;
  return raster;
}

/** The pixels of a raster. `unit` is the number of them to a CSS pixel. */
function colour(raster, scene, unit) {
  const { width, height, front, top, mix, line, planeOf } = raster;
  const image = new ImageData(width, height);
  const out = image.data;
  const light = raster.shapes.map(({ normal }) => 0.9 + 0.07 * Math.abs(normal[2]) + 0.03 * dot(normal, raster.camera.right));
  const zones = scene.byZone ? scene.areas.map(({ source }) => rgb(source.colour)) : null;
  const picked = scene.areas.map((load) => scene.picked.includes(load));
  const differs = (a, b) => mix[a] !== mix[b] || planeOf[front[a]] !== planeOf[front[b]];
  const hatch = Math.round(7 * unit);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const edge = x > 0 && y > 0 && (front[at] !== front[at - 1] || front[at] !== front[at - width] || mix[at] !== mix[at - 1] || mix[at] !== mix[at - width]) && (differs(at, at - 1) || differs(at, at - width));
      if (front[at] < 0 && line[at] < 0 && !edge) continue;
      let tone = GREY;
      let shade = front[at] < 0 ? 1 : light[front[at]];
      if (top[at] >= 0) {
        const share = Math.max(-1, Math.min(1, raster.sum[at] / scene.limit));
        tone = zones ? zones[top[at]] : SCALE[Math.round(((share + 1) / 2) * SHADES)];
        shade = (1 + shade) / 2;
        if (raster.assumed[at] && (x + y) % hatch < unit) shade *= 0.7;
        if (picked[top[at]] && x % hatch < 1.5 * unit && y % hatch < 1.5 * unit) tone = INK;
      }
      if (edge) shade = 0.35;
      if (line[at] >= 0) {
        tone = scene.picked.includes(scene.others[line[at]]) ? STOPS.at(-1) : INK;
        shade = 1;
      }
      for (let c = 0; c < 3; c++) out[4 * at + c] = tone[c] * shade;
      out[4 * at + 3] = 255;
    }
  }
  return image;
}

function write(context, text, x, y, bold = false) {
  context.font = `${bold ? "bold " : ""}12px sans-serif`;
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
  Object.assign(context, { strokeStyle: "#ffffffd0", fillStyle: data.colours.ink });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

/** The zone of each load that is large enough in the picture, at the middle of what is seen of it. */
function drawZoneNames(context, raster, scene, unit) {
  const seen = scene.areas.map(() => ({ x: 0, y: 0, count: 0 }));
  const stride = Math.ceil(2 * unit);
  for (let y = 0; y < raster.height; y += stride) {
    for (let x = 0; x < raster.width; x += stride) {
      const sum = seen[raster.top[y * raster.width + x]];
      if (sum) Object.assign(sum, { x: sum.x + x, y: sum.y + y, count: sum.count + 1 });
    }
  }
  const written = [];
  for (const [index, { x, y, count }] of [...seen.entries()].sort(([, a], [, b]) => b.count - a.count)) {
    const { zone } = scene.areas[index].source;
    const [column, row] = [Math.round(x / count), Math.round(y / count)];
    const roomy = (count * stride ** 2) / unit ** 2 > 300 * zone.length;
    const label = { x: column / unit, y: row / unit, half: 4 * zone.length + 3 };
    const clashes = (other) => Math.abs(other.x - label.x) < other.half + label.half && Math.abs(other.y - label.y) < 16;
    if (roomy && raster.top[row * raster.width + column] === index && !written.some(clashes)) {
      write(context, zone, label.x, label.y, true);
      written.push(label);
    }
  }
}

/** The building as faint lines, behind loads that it would hide. */
function drawOutline(context, camera, unit) {
  context.beginPath();
  for (const [ring] of shell.map((shape) => shape.rings)) {
    [...ring, ring[0]].forEach((point, i) => {
      const [x, y] = camera.project(point);
      context[i ? "lineTo" : "moveTo"](x / unit, y / unit);
    });
  }
  Object.assign(context, { strokeStyle: data.colours.building, lineWidth: 0.7, globalCompositeOperation: "destination-over" });
  context.stroke();
  context.globalCompositeOperation = "source-over";
}

/** A level arrow about a point of the canvas, foreshortened like the building. */
function drawArrow(context, camera, [x, y], [east, north], size, style, name) {
  const at = (along, across) => {
    const vector = [along * east - across * north, along * north + across * east, 0];
    return [x + size * dot(vector, camera.right), y - size * dot(vector, camera.up)];
  };
  context.beginPath();
  const half = [[-1, 0.1], [0.25, 0.1], [0.25, 0.38]];
  for (const [along, across] of [...half, [1, 0], ...half.map(([a, b]) => [a, -b]).reverse()]) context.lineTo(...at(along, across));
  context.closePath();
  Object.assign(context, { fillStyle: style, strokeStyle: style, lineWidth: 1.5 });
  context.fill();
  context.stroke();
  write(context, name, x, y + size * 0.8 + 10, true);
}

function drawLegend(context, scene, width, height) {
  const [bar, y] = [Math.min(320, width / 2), height - 32];
  const left = (width - bar) / 2;
  if (scene.byZone) {
    const zones = [...new Map(scene.areas.map(({ source }) => [source.zone, source.colour]))].sort();
    const step = Math.min(70, (width - 160) / zones.length);
    zones.forEach(([zone, fill], i) => {
      const x = width / 2 + (i - (zones.length - 1) / 2) * step;
      context.fillStyle = fill;
      context.fillRect(x - step / 2 + 1, y, step - 2, 10);
      write(context, zone, x, y + 21);
    });
    return;
  }
  const least = scene.signed ? -1 : 0;
  const place = (share) => left + (bar * (share - least)) / (1 - least);
  context.fillStyle = context.createLinearGradient(place(-1), 0, place(1), 0);
  data.colours.pressure.forEach((stop, i) => context.fillStyle.addColorStop(i / (STOPS.length - 1), stop));
  context.fillRect(left, y, bar, 10);
  for (let share = least; share <= 1; share += (1 - least) / 4) write(context, number(share * scene.limit), place(share), y + 21);
  write(context, "kN/m²", left + bar + 28, y + 5);
}

/** Draw a scene, and return its raster for picking. */
function paint(canvas, scene, camera, unit) {
  const [width, height] = [canvas.clientWidth || 800, canvas.clientHeight || 500];
  Object.assign(canvas, { width: Math.round(width * unit), height: Math.round(height * unit) });
  const raster = rasterise(scene, camera, canvas.width, canvas.height, unit);
  const context = canvas.getContext("2d");
  context.putImageData(colour(raster, scene, unit), 0, 0);
  context.scale(unit, unit);
  if (!scene.solid) drawOutline(context, camera, unit);
  if (!scene.item.kind) drawZoneNames(context, raster, scene, unit);
  drawArrow(context, camera, [40, height - 50], data.north, 22, data.colours.ink, data.labels.north);
  if (scene.wind) drawArrow(context, camera, [52, 44], scene.wind, 36, data.colours.pressure[0], data.labels.wind);
  if (scene.areas.length) drawLegend(context, scene, width, height);
  return raster;
}
