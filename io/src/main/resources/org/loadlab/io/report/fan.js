import { band, line, plot, timeAxis, valueAxis } from "./charts.js";
import { BLUE, GREY, INK } from "./colours.js";
import { number, withUnit } from "./format.js";
import { isNumber, range, sortBy } from "./stats.js";

const levelOfColumn = (column) => Number(column.slice(1));
const spanOfLevels = (pair) => pair.map((column) => `${levelOfColumn(column)}%`).join(" to ");

const quantileColumns = (point) =>
  sortBy(
    Object.keys(point).filter((column) => /^q\d/.test(column) && isNumber(point[column])),
    levelOfColumn,
  );

/** The columns of a point's quantiles in pairs, from the outermost. */
export function levelColumns(point) {
  const columns = quantileColumns(point);
  return range(Math.floor(columns.length / 2)).map((i) => [columns[i], columns.at(-1 - i)]);
}

/**
 * A forecast within its quantiles, and a sentence that names them. A point has a `time`, a `forecast`, and may have an
 * `actual`. `marked` is a part to shade, with its `name` and the times `from` and `to`.
 */
export function fanChart(points, unit, { marked = null, zoomFrom = null } = {}) {
  const time = timeAxis(points.map((point) => point.time));
  const over = (column) => points.map((point) => [time.at(point.time), point[column]]);
  const columns = quantileColumns(points.at(-1));
  const pairs = levelColumns(points.at(-1));
  const shades = pairs.map(([low, high]) => {
    const known = points.filter((point) => isNumber(point[low]) && isNumber(point[high]));
    const [times, lows, highs] = ["time", low, high].map((column) => known.map((point) => point[column]));
    return band(BLUE, times.map(time.at), lows, highs, 0.17);
  });
  const markArea = marked && {
    silent: true,
    itemStyle: { color: GREY, opacity: 0.14 },
    label: { position: "insideTop", color: INK, opacity: 1 },
    data: [[{ xAxis: time.at(marked.from), name: marked.name }, { xAxis: time.at(marked.to) }]],
  };
  const lines = [
    line("forecast", BLUE, over("forecast"), {
      lineStyle: { width: 2.2 },
      showSymbol: points.length < 3,
      ...(markArea && { markArea }),
    }),
    points.some((point) => isNumber(point.actual)) &&
      line("actual", INK, over("actual"), { lineStyle: { width: 1.2 } }),
  ].filter(Boolean);
  const edges = columns
    .slice(0, pairs.length === 0 ? 1 : 0)
    .map((column) =>
      line(`${levelOfColumn(column)}% quantile`, BLUE, over(column), { lineStyle: { width: 1, type: "dashed" } }),
    );
  const byTime = new Map(points.map((point) => [time.at(point.time), point]));
  const spanAt = (x, pair) =>
    `${spanOfLevels(pair)}: ${pair.map((column) => number(byTime.get(x)?.[column])).join(" to ")}`;
  const chart = plot(time.axis, valueAxis(withUnit("Load per step", unit)), [...shades, ...lines, ...edges], {
    tipOfX: (x) => [time.text(x), ...pairs.map((pair) => spanAt(x, pair))],
    zoomFrom,
  });
  const spans = pairs.map(spanOfLevels);
  const bands =
    spans.length > 0
      ? ` The ${spans.length > 1 ? "bands run" : "band runs"} between its quantiles: ${spans.join(", and ")}.`
      : columns.map((column) => ` The dashed line is its ${levelOfColumn(column)}% quantile.`).join("");
  return { chart, bands };
}
