// The palette of Okabe and Ito, "Color Universal Design", then Paul Tol's muted one.
const DISTINCT = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#d55e00",
  "#56b4e9",
  "#cc79a7",
  "#332288",
  "#999933",
  "#882255",
  "#44aa99",
  "#ddcc77",
  "#117733",
  "#aa4499",
  "#661100",
];
const RISING = ["#9fda3a", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#46327e", "#440154"];
export const [BLUE, AMBER, GREEN, ORANGE, SKY] = DISTINCT;
export const INK = "#1b1f24";
export const GREY = "#9aa3ad";
export const PALE = "#e3e7eb";
export const SHADES = ["#f7fbff", "#9ecae1", "#3b8bc2"];
export const DIVERGING = ["#e08214", "#f7f7f7", "#3b8bc2"];

const given = new Map();

/** One name of a kind has the same colour in every chart. */
export function colourOf(kind, name) {
  const names = given.set(kind, given.get(kind) ?? []).get(kind);
  if (!names.includes(name)) names.push(name);
  return DISTINCT[names.indexOf(name) % DISTINCT.length];
}

/** Amounts darken as they grow. */
export function optionColour(decision, place) {
  const count = decision.options.length;
  return decision.ordered && count <= RISING.length
    ? RISING[Math.round((place * (RISING.length - 1)) / (count - 1))]
    : colourOf(decision.name, decision.options[place]);
}
