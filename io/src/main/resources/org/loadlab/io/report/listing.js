import { el, table } from "./dom.js";
import { number } from "./format.js";
import { sortBy } from "./stats.js";

const PAGE_ROWS = 15;

/**
 * A table that the reader sorts by any column, and lengthens. A column is as for `table`, with a `key` to sort by, and
 * an `id` if its title can change. The rows come in the order that breaks ties.
 */
export function listing(view, section, { name, noun, columns, rows, isMarked = undefined, by = columns[0] }) {
  const idOf = (column) => column.id ?? column.title;
  const order = view.recall(`${name}-order`, { id: idOf(by), reversed: false });
  const sorting = columns.find((column) => idOf(column) === order.id) ?? by;
  const sorted = sortBy(rows, sorting.key);
  if (order.reversed) sorted.reverse();
  const sortable = columns.map((column) => {
    const onclick = () =>
      view.set(`${name}-order`, { id: idOf(column), reversed: column === sorting && !order.reversed }, section);
    return {
      ...column,
      header: el("button", { name: `${name}-by-${idOf(column)}`, onclick }, column.title),
      sorted: column !== sorting ? null : order.reversed === Boolean(column.falling) ? "ascending" : "descending",
    };
  });
  const shown = Math.min(rows.length, view.recall(`${name}-shown`, PAGE_ROWS));
  const more = () => view.set(`${name}-shown`, 4 * shown, section);
  return el(
    "div",
    {},
    table(sortable, sorted.slice(0, shown), isMarked),
    (shown < rows.length || shown === 0) &&
      el(
        "p",
        { className: "note" },
        `${number(shown)} of ${number(rows.length)} ${noun}. `,
        shown > 0 && el("button", { name: `${name}-more`, className: "pager", onclick: more }, "Show more"),
      ),
  );
}

/** A column of numbers, which sorts the largest first if `falling`. */
export const numberColumn = (title, valueOf, { text = number, falling = false } = {}) => ({
  title,
  numeric: true,
  falling,
  key: (row) => (falling ? -valueOf(row) : valueOf(row)),
  text: (row) => text(valueOf(row)),
});

/** The rows whose meter's name holds what the reader typed, and the box to type in if there are many. */
export function searched(view, section, name, rows) {
  if (rows.length <= PAGE_ROWS) return { found: rows, control: false };
  const value = view.recall(name, "");
  const input = el("input", { type: "search", name, value, oninput: () => view.set(name, input.value, section) });
  return {
    found: rows.filter((row) => row.meter.toLowerCase().includes(value.trim().toLowerCase())),
    control: el("label", {}, "Find", input),
  };
}
