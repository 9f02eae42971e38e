import { isNumber } from "./stats.js";

const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

export function number(value) {
  const size = Math.abs(value);
  if (!isNumber(value)) return "–";
  if (size >= 1e9 || (size < 1e-4 && size > 0)) return value.toExponential(1);
  return (size >= 1000 ? WHOLE : FOUR_DIGITS).format(value + 0);
}

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** Short enough for an axis. */
export const tick = (value) =>
  Math.abs(value) >= 1e5 && Math.abs(value) < 1e15 ? COMPACT.format(value) : number(value);

export const percent = (share) => (isNumber(share) ? `${(100 * share).toFixed(1).replace("-0.0", "0.0")}%` : "–");
export const pValue = (p) => (!isNumber(p) ? "–" : p < 0.001 ? "< 0.001" : p.toFixed(3));
export const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);
export const listed = (names) => [names.slice(0, -1).join(", "), ...names.slice(-1)].filter(Boolean).join(" and ");
export const shortened = (text, length = 24) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

/** Times are held as the local clock shows them, so they are printed as if in UTC. */
export const clockTime = (milliseconds) => new Date(milliseconds).toISOString().slice(0, 16).replace("T", " ");

export function duration(seconds) {
  const [unit, size] = Object.entries({ d: 86400, h: 3600, m: 60 }).find(([, length]) => seconds >= length) ?? ["s", 1];
  return `${number(seconds / size)}${unit}`;
}

export const whatIsBetter = ({ better, ideal }) =>
  `${better === "nearer-zero" ? `nearer ${ideal || "zero"}` : better} is better`;

/** The unit of a difference between two scores. */
export const gapUnit = (metric) => (metric.unit === "%" ? "points" : metric.unit);
