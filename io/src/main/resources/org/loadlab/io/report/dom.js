/** An element. Its children become text nodes unless they are nodes, so no text is ever parsed as markup. */
export function el(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat().filter((child) => child !== null && child !== undefined && child !== false));
  return node;
}

/** A labelled list to choose from, which passes on the place of what was chosen. */
export function picker(name, label, options, chosen, onChoice) {
  const select = el(
    "select",
    { name, onchange: () => onChoice(select.selectedIndex) },
    options.map((option, place) => el("option", { selected: place === chosen }, option)),
  );
  return el("label", {}, label, select);
}

/** A button that looks like a link. Its name lets it keep the focus when its section is drawn again. */
export const action = (name, text, onclick) => el("button", { name, className: "link", onclick }, text);

/** A table. A column has a `title`, a `text` of each row, and may be `numeric` or have a `header` of its own. */
export function table(columns, rows, isMarked = (/** @type {any} */ _row) => false) {
  const style = (column) => ({ className: column.numeric ? "number" : "" });
  const head = columns.map((column) =>
    el("th", { ...style(column), scope: "col", ariaSort: column.sorted ?? null }, column.header ?? column.title),
  );
  const body = rows.map((row) =>
    el(
      "tr",
      { className: isMarked(row) ? "marked" : "" },
      columns.map((column) => el("td", style(column), column.text(row))),
    ),
  );
  return el(
    "div",
    { className: "scroll", tabIndex: 0 },
    el("table", {}, el("thead", {}, el("tr", {}, head)), el("tbody", {}, body)),
  );
}
