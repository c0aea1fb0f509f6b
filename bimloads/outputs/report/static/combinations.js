// The full list of combinations, filtered and a page at a time.

const PAGE = 40;

function listCombinations() {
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

  byId("kind").append(...[...new Set(combinations.map(({ kind }) => kind))].map((kind) => new Option(kind)));
  const list = { body: "listed", range: "range", earlier: "earlier", later: "later" };
  byId("kind").onchange = byId("filter").oninput = pages(list, PAGE, matching, row);
}

if (combinations.length) listCombinations();
