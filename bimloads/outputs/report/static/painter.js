// Draws a scene, with its zone letters, the numbers of its findings, legend, wind and north.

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

/** The number of each finding, on what is seen of it, near its middle. */
function drawNumbers(context, raster, unit) {
  const { width, height } = raster;
  const stride = Math.ceil(2 * unit);
  const written = [];
  for (const { front, inSight } of [raster.places, raster.named].filter(Boolean)) {
    const found = new Map();
    for (let y = 0; y < height; y += stride) {
      for (let x = 0, at = y * width; x < width; x += stride, at += stride) {
        if (front[at] > 0) (found.get(front[at]) ?? found.set(front[at], [[], []]).get(front[at]))[inSight[at]].push([x / unit, y / unit]);
      }
    }
    for (const [place, [hidden, seen]] of [...found].sort(([a], [b]) => a - b)) {
      const free = ([x, y]) => written.every((other) => Math.hypot(other.x - x, other.y - y) > 20);
      const points = (seen.length ? seen : hidden).filter(free);
      if (!points.length || written.some((other) => other.place === place)) continue;
      const middle = [0, 1].map((i) => points.reduce((sum, point) => sum + point[i], 0) / points.length);
      const off = ([x, y]) => Math.hypot(x - middle[0], y - middle[1]);
      const [x, y] = points.reduce((best, point) => (off(point) < off(best) ? point : best));
      written.push({ place, x, y });
      context.beginPath();
      context.arc(x, y, 9, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: "#fff", strokeStyle: data.colours.ink, lineWidth: 1.2 });
      context.fill();
      context.stroke();
      write(context, place, x, y + 0.5, true);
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
  Object.assign(context, { strokeStyle: data.colours.building, lineWidth: 0.7, globalCompositeOperation: "darken" });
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
  if (!scene.solid && !scene.mesh) drawOutline(context, camera, unit);
  if (!scene.item) drawNumbers(context, raster, unit);
  else if (!scene.item.kind) drawZoneNames(context, raster, scene, unit);
  const small = height < 300;
  drawArrow(context, camera, small ? [18, height - 30] : [40, height - 50], data.north, small ? 12 : 22, data.colours.ink, data.labels.north);
  if (scene.wind) drawArrow(context, camera, [52, 44], scene.wind, 36, data.colours.pressure[0], data.labels.wind);
  if (scene.areas.length) drawLegend(context, scene, width, height);
  return raster;
}
