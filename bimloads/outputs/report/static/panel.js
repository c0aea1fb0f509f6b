// What a click tells: the value, and for each load in it the zone, terms, clause and elements.

const MOST_ELEMENTS = 6;

const nameOf = (index) => (data.spaces[index] ? `${data.spaces[index]} (${data.elements[index]})` : data.elements[index]);

function listed(rows) {
  const filled = rows.filter(([, content]) => content.some(Boolean));
  return element("dl", {}, ...filled.flatMap(([name, content]) => [element("dt", {}, name), element("dd", {}, ...content)]));
}

function describe(load, value, unit, factored) {
  const { source, loadCase } = load;
  const { labels } = data;
  const ids = (data.elementSets[load.elements] ?? []).map(nameOf);
  const more = ids.length > MOST_ELEMENTS ? [`… (${ids.length})`] : [];
  const terms = source.terms.flatMap((name, i) => [i ? "; " : "", symbol(name), `\u00a0=\u00a0${number(load.terms[i], 2, 3)}`]);
  const share = `${factored ? `${number(load.factor, 2, 3)} × ` : ""}${number(value, 3)} ${unit}, ${labels[source.acts]}`;
  const rows = [
    [loadCase.id, [share]],
    [labels.mean, load.gradient.some(Boolean) ? [`${number(load.value, 3)} ${unit}`] : []],
    [labels.zone, [source.zone]],
    [labels.terms, terms],
    [labels.clause, [source.clause]],
    [labels.basis, [source.basis]],
    [labels.note, [source.note]],
    [labels.elements, [[...ids.slice(0, MOST_ELEMENTS), ...more].join(", ") || labels.madeUp]],
  ];
  return listed(rows);
}

function headline(value, unit, remark) {
  return element("p", {}, element("b", { className: "value" }, `${number(value, 3)} ${unit}`), " ", remark);
}

/** The panel's content for surface loads at a point. */
function areaPanel(loads, point, factored) {
  if (!loads.length) return [element("p", {}, data.labels.unloaded)];
  const details = loads.map((load) => describe(load, valueAt(load, point), "kN/m²", factored));
  return [headline(sumAt(loads, point), "kN/m²", factored ? data.labels.sum : ""), ...details];
}

/** The panel's content for a line or point load. */
function linePanel(load, factored) {
  const unit = load.ends.length > 1 ? "kN/m" : "kN";
  return [headline(load.factor * load.value, unit, ""), describe(load, load.value, unit, factored)];
}

/** The panel's content for an element of the model, by its index. */
function elementPanel(index) {
  const { name, ifcClass, fate, reason, weight } = products.find(({ mesh }) => mesh === index) ?? {};
  const rows = [
    [data.labels.ifcClass, [ifcClass]],
    ["GlobalId", [data.elements[index]]],
    [data.labels.fate, [fate && `${fate}: ${reason}`]],
    [data.labels.weight, [weight && `${number(weight)} kN`]],
  ];
  return [element("p", {}, element("b", {}, name ?? "")), listed(rows)];
}

/** The panel's content for a finding, with a link to its place in the summary. */
function doubtPanel(doubt) {
  return [element("p", {}, element("a", { href: `#finding-${doubt.number}` }, ...withSymbols(titleOf(doubt))))];
}
