// The controls of the 3D view.

const CLICK_SLACK = 4; // CSS pixels that a click may stray before it is a drag.
const SHARP = 2; // Pixels to a CSS pixel at rest; while the view moves there is one.
const MOST_SUGGESTIONS = 40;
const LONGEST_OPTION = 110; // Characters of a finding in its list.

class Viewer {
  constructor(canvas) {
    const corners = [...shell, ...surfaces, ...warnings.flatMap(({ places }) => places)].flatMap(({ rings }) => rings[0]);
    Object.assign(this, { canvas, camera: new Camera(corners), scene: null, mesh: null, pointers: new Map() });
    this.fillSelectors();
    this.listenToControls();
    this.listenToPointer();
    const first = cases.find((loadCase) => loadCase.direction) ?? cases[0];
    this.lookFrom(first.direction);
    this.show(first);
    new ResizeObserver(() => canvas.clientWidth && canvas.width !== canvas.clientWidth * SHARP && this.redraw()).observe(canvas);
    this.addModel().finally(() => {
      this.drawOverview(byId("overview"));
      canvas.dataset.ready = "true";
    });
  }

  /** The model is unpacked after the first picture. A browser that cannot do so shows the surveyed building. */
  async addModel() {
    if (!data.mesh || !globalThis.DecompressionStream) return;
    this.mesh = await unpackMesh(data.mesh);
    this.camera.fit([...this.camera.corners, ...chunks(data.mesh.extent, 3)]);
    this.lookFrom(this.scene.wind);
    this.refresh();
  }

  /** The picture on the first page. */
  drawOverview(canvas) {
    const camera = new Camera(this.camera.corners);
    const first = warnings.find(({ places }) => places.length) ?? warnings[0] ?? { places: [], meshes: [], shapes: shell.slice(0, 1) };
    camera.reset(viewOf(first, this.mesh, camera.centre)[0], 0.5);
    Object.assign(camera, { zoom: 1.1 * camera.zoom, shift: [0, 0] });
    paint(canvas, { ...doubtScene(null), mesh: this.mesh }, camera, SHARP);
  }

  fillSelectors() {
    const groups = new Map();
    for (const { id, name, action } of cases) {
      if (!groups.has(action)) groups.set(action, element("optgroup", { label: action }));
      groups.get(action).append(new Option(`${id} · ${name}`, id));
    }
    const kinds = new Map(combinations.map((item) => [item.kind, item]).reverse());
    const firsts = [...kinds.values()].reverse().map(({ id, kind }) => new Option(`${id} · ${kind}`, id));
    this.current = element("option", { hidden: true });
    byId("case").append(...groups.values(), element("optgroup", { label: data.labels.combinations }, ...firsts, this.current));
    byId("storey").append(...data.storeys.map(([name], index) => new Option(name, index)).reverse());
    byId("finding").append(...doubts.filter(isVisible).map((doubt) => new Option(titleOf(doubt).slice(0, LONGEST_OPTION), doubt.number)));
  }

  listenToControls() {
    byId("case").onchange = ({ target }) => this.show(named.get(target.value));
    byId("combination").oninput = ({ target }) => this.typed(target);
    byId("previous").onclick = () => this.step(-1);
    byId("next").onclick = () => this.step(1);
    byId("storey").onchange = byId("colouring").onchange = byId("with-model").onchange = byId("with-doubts").onchange = () => this.refresh();
    byId("finding").onchange = ({ target }) => (target.value ? this.showDoubt(doubts[target.value - 1]) : this.show(this.item));
    byId("reset").onclick = () => {
      this.lookFrom(this.scene.wind);
      this.draw(SHARP);
    };
    document.addEventListener("click", ({ target }) => {
      if (target.matches("a.show")) this.show(named.get(target.textContent));
      const link = target.closest("a[data-finding]");
      if (link) this.showDoubt(doubts[link.dataset.finding - 1]);
    });
  }

  listenToPointer() {
    const { canvas, pointers } = this;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, event);
      this.travel = pointers.size > 1 ? Infinity : 0;
    };
    canvas.onpointermove = (event) => pointers.has(event.pointerId) && this.drag(event);
    canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    canvas.onpointerup = (event) => {
      if (pointers.delete(event.pointerId) && this.travel < CLICK_SLACK) this.pick(event.offsetX, event.offsetY);
    };
    canvas.oncontextmenu = (event) => event.preventDefault();
    const wheel = (event) => {
      if (document.activeElement !== canvas && !event.ctrlKey) return; // The reader is scrolling past.
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, event.offsetX, event.offsetY);
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
    canvas.onkeydown = (event) => {
      const turn = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] }[event.key];
      const zoom = { "+": 1.15, "-": 1 / 1.15 }[event.key];
      if (turn) this.turn(...turn);
      else if (zoom) this.zoom(zoom, canvas.clientWidth / 2, canvas.clientHeight / 2);
      else return;
      event.preventDefault();
    };
  }

  /** From upwind, a little to one side, so that a side wall shows too. */
  lookFrom(wind) {
    const [x, y] = wind ?? data.axis;
    this.camera.reset(Math.atan2(-y, -x) + 0.9, 0.55);
  }

  drag(event) {
    const last = this.pointers.get(event.pointerId);
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    this.pointers.set(event.pointerId, event);
    this.travel += Math.hypot(dx, dy);
    if (this.travel < CLICK_SLACK) return;
    if (other) {
      const apart = (pointer) => Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY) || 1;
      this.zoom(apart(event) / apart(last), event.offsetX, event.offsetY);
    } else if (event.shiftKey || event.buttons > 1) {
      this.camera.shift = [dx, dy].map((pixels, i) => this.camera.shift[i] + pixels / this.canvas.clientHeight);
      this.redraw();
    } else this.turn(dx, dy);
  }

  turn(dx, dy) {
    this.camera.azimuth -= dx / 150;
    this.camera.rise = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.camera.rise + dy / 150));
    this.redraw();
  }

  /** Zoom about a point of the canvas. */
  zoom(wanted, x, y) {
    const { camera, canvas } = this;
    const factor = Math.max(0.3, Math.min(60, camera.zoom * wanted)) / camera.zoom;
    const fixed = [x - canvas.clientWidth / 2, y - canvas.clientHeight / 2].map((pixels) => pixels / canvas.clientHeight);
    camera.shift = camera.shift.map((shift, i) => fixed[i] + (shift - fixed[i]) * factor);
    camera.zoom *= factor;
    this.redraw();
  }

  typed(input) {
    const wanted = input.value.trim().toUpperCase();
    const near = combinations.filter(({ id }) => id.includes(wanted)).slice(0, MOST_SUGGESTIONS);
    byId("suggestions").replaceChildren(...near.map((item) => new Option(spelled(item), item.id)));
    input.setAttribute("aria-invalid", near.length === 0);
    if (named.has(wanted)) this.show(named.get(wanted));
  }

  step(by) {
    if (!this.scene.item) {
      const list = [undefined, ...doubts.filter(isVisible)];
      return this.showDoubt(list.at((list.indexOf(this.scene.doubt) + by) % list.length));
    }
    const list = this.item.kind ? combinations : cases;
    return this.show(list.at((list.indexOf(this.item) + by) % list.length));
  }

  /** Show the same again, as the controls now ask. */
  refresh() {
    if (this.scene.item) this.show(this.scene.item);
    else this.paintDoubt(this.scene.doubt);
  }

  /** Turn to a finding or a product and show it in place of the loads; with none, show all the warnings. */
  showDoubt(doubt) {
    byId("storey").value = -1;
    byId("with-model").checked ||= doubt?.meshes.length > 0;
    if (doubt) this.camera.reset(...viewOf(doubt, this.mesh, this.camera.centre));
    this.paintDoubt(doubt);
  }

  paintDoubt(doubt) {
    this.scene = { ...doubtScene(doubt), storey: Number(byId("storey").value) };
    byId("finding").value = doubt?.number ?? 0;
    Object.assign(this.current, { value: "", text: "–", selected: true });
    this.present(doubt ? titleOf(doubt) : byId("finding").selectedOptions[0].text);
  }

  present(title) {
    this.scene.mesh = byId("with-model").checked ? this.mesh : null;
    byId("colouring").disabled = !this.scene.item || Boolean(this.scene.item.kind);
    byId("with-doubts").disabled = !this.scene.item;
    byId("showing").replaceChildren(...withSymbols(title));
    byId("picked").hidden = true;
    this.draw(SHARP);
  }

  /** Show a case or a combination. */
  show(item) {
    const { areas, others } = loadsOf(item);
    const wind = item.parts.find(({ loadCase }) => loadCase.direction)?.loadCase.direction;
    const within = others.length > areas.length || areas.some(({ surface }) => surface.kind === "slab" || surface.kind === "floor");
    this.item = item;
    this.scene = {
      item,
      areas,
      others,
      wind,
      limit: (item.kind ? limitOf(areas) : item.limit) || 1,
      signed: Boolean(wind) || areas.some(({ weight, value }) => weight * value < 0),
      solid: Boolean(wind) || !within,
      storey: Number(byId("storey").value),
      byZone: byId("colouring").value === "zone" && !item.kind,
      picked: [],
      places: byId("with-doubts").checked ? warnings.filter((doubt) => doubt.bearsOn(item)) : [],
      named: [],
    };
    Object.assign(this.current, { value: item.kind ? item.id : "", text: item.id });
    byId("case").value = item.id;
    byId("finding").value = "";
    if (document.activeElement !== byId("combination")) byId("combination").value = item.kind ? item.id : "";
    this.present(item.kind ? `${item.id} = ${spelled(item)} · ${item.clause}` : `${item.id} · ${item.name}`);
  }

  draw(unit) {
    this.unit = unit;
    this.raster = paint(this.canvas, this.scene, this.camera, unit);
  }

  /** Draw coarsely at the next frame, and sharply once the view rests. */
  redraw() {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.frame = requestAnimationFrame(() => {
      this.draw(1);
      this.rest = setTimeout(() => this.draw(SHARP), 200);
    });
  }

  pick(x, y) {
    const { raster, scene, unit } = this;
    const at = Math.floor(y * unit) * raster.width + Math.floor(x * unit);
    const [line, shape] = [scene.others[raster.line[at]], raster.shapes[raster.front[at]]];
    const doubt = doubts[[raster.places, raster.named].find((layer) => layer?.inSight[at])?.front[at] - 1];
    const triangle = [raster.model, raster.aside].map((layer) => layer?.front[at]).find((index) => index >= 0);
    const panel = byId("picked");
    let content = [];
    scene.picked = [];
    if (line) {
      scene.picked = [line];
      content = linePanel(line, scene.item.kind);
    } else if (shape && scene.item) {
      const point = this.camera.onPlane(shape, x * unit, y * unit);
      scene.picked = loadsAt(scene.areas, shape.normal, point);
      content = areaPanel(scene.picked, point, scene.item.kind);
    } else if (shape?.madeUp || raster.inAir[at]) content = [element("p", {}, data.labels.madeUp)];
    else if (triangle !== undefined) content = elementPanel(scene.mesh.owners[triangle]);
    panel.replaceChildren(...content, ...(doubt ? doubtPanel(doubt) : []));
    panel.hidden = !panel.childElementCount;
    panel.classList.toggle("left", x > this.canvas.clientWidth * 0.6);
    this.draw(SHARP);
  }
}

const viewer = cases.length ? new Viewer(byId("canvas")) : null;
