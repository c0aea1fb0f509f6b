// The products of the account, filtered and a page at a time.

const PRODUCTS_A_PAGE = 25;

function listProducts() {
  const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const texts = products.map(({ id, name, ifcClass, reason }) => plain(`${name} ${ifcClass} ${reason} ${id}`));
  const matching = () => {
    const words = plain(byId("product-filter").value).split(/\s+/).filter(Boolean);
    const fate = byId("fate").value;
    return products.filter((item, i) => (!fate || item.fate === fate) && words.every((word) => texts[i].includes(word)));
  };

  const row = (item) => {
    const show = () => viewer.showDoubt(productDoubt(item));
    const name = item.mesh < 0 || !viewer ? item.name : element("a", { href: "#view", onclick: show }, item.name || "–");
    return element(
      "tr",
      {},
      element("td", {}, name, " ", element("code", {}, item.id)),
      element("td", {}, item.ifcClass),
      element("td", {}, element("b", {}, item.fate), ` ${item.reason}`),
      element("td", { className: "n" }, item.volume === null ? "–" : number(item.volume)),
      element("td", { className: "n" }, item.weight ? number(item.weight) : "–"),
    );
  };

  const sum = (found) => ` · ${number(found.reduce((total, { weight }) => total + weight, 0), 1)} kN`;
  byId("fate").append(...[...new Set(products.map(({ fate }) => fate))].map((fate) => new Option(fate)));
  const list = { body: "products", range: "product-range", earlier: "product-earlier", later: "product-later" };
  byId("fate").onchange = byId("product-filter").oninput = pages(list, PRODUCTS_A_PAGE, matching, row, sum);
}

if (products.length) listProducts();
