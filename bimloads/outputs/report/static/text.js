// Numbers and elements. Text from the model only ever becomes text nodes.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

/** A number with the report's decimal mark, and between `least` and `most` decimals. */
function number(value, least = 2, most = least) {
  const options = { minimumFractionDigits: least, maximumFractionDigits: most, useGrouping: false };
  const text = Math.abs(value).toLocaleString("en", options);
  return (value < 0 && Number(text) ? "−" : "") + text.replace(".", data.decimal);
}

/** A new element with properties and children. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A symbol such as c_pe, with its subscript lowered. */
function symbol(name) {
  const parts = name.split(/_(\S+)/);
  return element("span", {}, ...parts.map((part, i) => (i % 2 ? element("sub", {}, part) : part)));
}

/** A name as nodes, with the index of each symbol in it lowered. */
function withSymbols(text) {
  return text.split(/\b([A-Za-z]_[a-z]{1,3})\b/).map((part, i) => (i % 2 ? symbol(part) : part));
}

/** A combination as "1.35 G + 1.50 S". */
function spelled(combination) {
  return combination.parts.map(({ loadCase, factor }) => `${number(factor, 2, 3)} ${loadCase.id}`).join(" + ");
}

/** Show a long list a page at a time, in the elements with these ids. Returns the function that starts it afresh. */
function pages({ body, range, earlier, later }, size, matching, row, remark = () => "") {
  const turnTo = (start) => {
    const found = matching();
    const shown = found.slice(start, start + size);
    byId(body).replaceChildren(...shown.map(row));
    byId(range).value = `${shown.length ? start + 1 : 0}–${start + shown.length} / ${found.length}${remark(found)}`;
    Object.assign(byId(earlier), { disabled: start === 0, onclick: () => turnTo(start - size) });
    Object.assign(byId(later), { disabled: start + size >= found.length, onclick: () => turnTo(start + size) });
  };
  turnTo(0);
  return () => turnTo(0);
}
