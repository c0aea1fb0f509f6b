// The full list of combinations, filtered and a page at a time.

const PAGE = 40;

function listCombinations() {
  let first = 0;

  const matching = () => {
    const words = byId("filter").value.toUpperCase().split(/\s+/).filter(Boolean);
    const kind = byId("kind").value;
    const has = (item, word) => item.id === word || item.parts.some(({ loadCase }) => loadCase.id.toUpperCase().startsWith(word));
    return combinations.filter((item) => (!kind || item.kind === kind) && words.every((word) => has(item, word)));
  };

  const row = (item) =>
    element(
      "tr",
      {},
      element("td", {}, element("a", { href: "#view", className: "show" }, item.id)),
      element("td", {}, spelled(item)),
      element("td", { className: "clause" }, item.clause),
    );

  const turnTo = (start) => {
    const found = matching();
    const shown = found.slice(start, start + PAGE);
    first = start;
    byId("listed").replaceChildren(...shown.map(row));
    byId("range").value = `${shown.length ? start + 1 : 0}–${start + shown.length} / ${found.length}`;
    byId("earlier").disabled = start === 0;
    byId("later").disabled = start + PAGE >= found.length;
  };

  byId("kind").append(...[...new Set(combinations.map(({ kind }) => kind))].map((kind) => new Option(kind)));
  byId("kind").onchange = byId("filter").oninput = () => turnTo(0);
  byId("earlier").onclick = () => turnTo(first - PAGE);
  byId("later").onclick = () => turnTo(first + PAGE);
  turnTo(0);
}

if (combinations.length) listCombinations();
