// The controls of the 3D view.

const byId = (id) => document.getElementById(id);
const made = (tag, ...children) => {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
};
const canvas = byId("canvas");
const corners = [...shell.flat(), ...plates.flatMap(({ rings }) => rings[0]), ...bars.flatMap(({ points }) => points)];
const camera = new Camera(corners);
const BELOW_LEVEL = 0.9; // In m: a storey is shown from this far under its level, with the members of its floor.
const CLICK_SLACK = 4;
let loads, painted, drag, frame, rest;

/** The levels between which the chosen storey lies. */
function levels() {
  const storey = Number(byId("storey").value);
  const [bottom, top] = [storey, storey + 1].map((index) => data.storeys[index]?.[1] - BELOW_LEVEL);
  return storey < 0 ? [-Infinity, Infinity] : [storey ? bottom : -Infinity, Number.isNaN(top) ? Infinity : top];
}

function draw(unit = 2) {
  painted = paint(canvas, camera, loads, levels(), byId("with-model").checked, unit);
}

/** Draw coarsely at the next frame, and sharply once the view rests. */
function redraw() {
  cancelAnimationFrame(frame);
  clearTimeout(rest);
  frame = requestAnimationFrame(() => {
    draw(1);
    rest = setTimeout(draw, 200);
  });
}

function show(index) {
  byId("case").value = (index + data.cases.length) % data.cases.length;
  loads = loadsOf(data.cases[byId("case").value]);
  byId("picked").hidden = true;
  draw();
}

function resetView() {
  const [x, y] = data.cases[byId("case").value].wind ?? [1, 0];
  const [bottom, top] = levels();
  const shown = corners.filter(([, , z]) => z >= bottom && z <= top);
  camera.fit(shown.length > 3 ? shown : corners);
  camera.reset(Math.atan2(-y, -x) + 0.9, 0.5);
  draw();
}

/** The bar within a few pixels of a point of the canvas, or else the plate under it. */
function memberAt(x, y) {
  const { pen, layer } = painted;
  let [found, least] = [plates[layer.front[Math.floor(y) * layer.width + Math.floor(x)]], 6 * pen.unit];
  for (const bar of bars) {
    bar.points.slice(1).forEach((end, i) => {
      const [a, b] = [bar.points[i], end].map((point) => [...camera.project(point).slice(0, 2), 0]);
      const run = minus(b, a);
      const t = Math.max(0, Math.min(1, dot(minus([x, y, 0], a), run) / (dot(run, run) || 1)));
      const off = sizeOf(minus([x, y, 0], between(a, b, t)));
      if (off < least && pen.sees(between(bar.points[i], end, t))) [found, least] = [bar, off];
    });
  }
  return found;
}

function pick({ offsetX, offsetY }) {
  const [x, y] = [offsetX, offsetY].map((pixels) => pixels * painted.pen.unit);
  const member = memberAt(x, y);
  const panel = Object.assign(byId("picked"), { hidden: !member });
  if (!member) return;
  const fixed = (value) => (Math.abs(value) < 0.005 ? "0" : value.toFixed(2));
  const row = (place, vector, unit) => made("tr", ...[place, ...vector.map(fixed), unit].map((text) => made("td", text)));
  const here = painted.sums.map((sum) => sum[Math.floor(y) * painted.layer.width + Math.floor(x)] ?? 0);
  const own = ({ track }) => track.member === member;
  const rows = [
    ...(member.rings && sizeOf(here) ? [row("here", here, "kN/m²")] : []),
    ...loads.runs.filter(own).flatMap(({ a, b, values }) => [row(`from ${fixed(a)}`, values[0], "kN/m"), row(`to ${fixed(b)}`, values[1], "kN/m")]),
    ...loads.forces.filter(own).map(({ at, force }) => row(`at ${fixed(at)}`, force, "kN")),
  ];
  const head = made("tr", ...["m", "x", "y", "z", ""].map((text) => made("th", text)));
  panel.replaceChildren(made("p", made("b", member.name)), rows.length ? made("table", head, ...rows) : made("p", "No load acts here in this case."));
  panel.classList.toggle("left", offsetX > canvas.clientWidth * 0.6);
}

function move(dx, dy, shifting) {
  if (shifting) camera.shift = [dx, dy].map((pixels, i) => camera.shift[i] + pixels / canvas.clientHeight);
  else Object.assign(camera, { azimuth: camera.azimuth - dx / 150, rise: Math.max(-1.57, Math.min(1.57, camera.rise + dy / 150)) });
  redraw();
}

function zoom(wanted) {
  const factor = Math.max(0.3, Math.min(60, camera.zoom * wanted)) / camera.zoom;
  Object.assign(camera, { zoom: camera.zoom * factor, shift: camera.shift.map((shift) => shift * factor) });
  redraw();
}

byId("case").append(...data.cases.map(({ id, name }, index) => new Option(`${id} · ${name}`, index)));
byId("storey").append(...data.storeys.map(([name], index) => new Option(name, index)).reverse());
byId("case").onchange = ({ target }) => show(Number(target.value));
byId("previous").onclick = () => show(Number(byId("case").value) - 1);
byId("next").onclick = () => show(Number(byId("case").value) + 1);
byId("with-model").onchange = () => draw();
byId("storey").onchange = byId("reset").onclick = resetView;
document.addEventListener("click", ({ target }) => {
  if (target.matches("a.show")) show(data.cases.findIndex(({ id }) => id === target.textContent));
});
canvas.onpointerdown = (event) => {
  canvas.setPointerCapture(event.pointerId);
  drag = { x: event.clientX, y: event.clientY, travel: 0 };
};
canvas.onpointermove = ({ clientX: x, clientY: y, shiftKey, buttons }) => {
  if (!drag) return;
  const [dx, dy] = [x - drag.x, y - drag.y];
  drag = { x, y, travel: drag.travel + Math.hypot(dx, dy) };
  if (drag.travel >= CLICK_SLACK) move(dx, dy, shiftKey || buttons > 1);
};
canvas.onpointerup = canvas.onpointercancel = (event) => {
  if (event.type === "pointerup" && drag?.travel < CLICK_SLACK) pick(event);
  drag = null;
};
canvas.oncontextmenu = (event) => event.preventDefault();
canvas.onwheel = (event) => {
  if (document.activeElement !== canvas && !event.ctrlKey) return; // The reader is scrolling past.
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15);
};
canvas.onkeydown = (event) => {
  const turn = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] }[event.key];
  const factor = { "+": 1.15, "-": 1 / 1.15 }[event.key];
  if (turn) move(...turn, event.shiftKey);
  else if (factor) zoom(factor);
  else return;
  event.preventDefault();
};
camera.reset(0, 0.5);
show(Math.max(0, data.cases.findIndex(({ wind }) => wind)));
resetView();
new ResizeObserver(() => canvas.clientWidth && canvas.width !== 2 * canvas.clientWidth && redraw()).observe(canvas);
canvas.dataset.ready = "true";
