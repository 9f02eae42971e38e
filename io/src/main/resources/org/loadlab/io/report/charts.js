import { DIVERGING, GREY, INK, SHADES } from "./colours.js";
import { el } from "./dom.js";
import { clockTime, number, percent, shortened, tick, withUnit } from "./format.js";
import { isNumber, least, most, quantiles, range } from "./stats.js";

export const LETTER_WIDTH = 6.9;

/** A tooltip is built from text nodes, so that no name in it can be taken for markup. */
const tooltipOf = (lines) =>
  el(
    "div",
    {},
    lines.map((line) => el("div", {}, line)),
  );

const titled = (name, more) => ({ name, nameLocation: "middle", nameGap: 28, axisLine: { onZero: false }, ...more });

export const valueAxis = (name, more = {}) =>
  titled(name, { type: "value", scale: true, axisLabel: { formatter: tick, hideOverlap: true }, ...more });
export const zeroAxis = (name, more = {}) => valueAxis(name, { scale: false, ...more });
export const shareAxis = (name, more = {}) =>
  zeroAxis(name, { axisLabel: { formatter: (share) => `${number(100 * share)}%` }, ...more });
export const rankAxis = (name, more = {}) => valueAxis(name, { min: 1, max: "dataMax", minInterval: 1, ...more });

export function categoryAxis(name, labels, /** @type {Record<string, any>} */ { length = 24, ...more } = {}) {
  return titled(name, {
    type: "category",
    data: labels.map((label) => shortened(String(label), length)),
    axisTick: { alignWithLabel: true },
    ...more,
  });
}

/** An axis of times with the way to place one on it; steps without a clock are only numbered. */
export function timeAxis(times) {
  const numbered = most(times.map(Math.abs)) < 1e7 && times.length > 1 && times[1] - times[0] < 60;
  return numbered
    ? { axis: valueAxis("Step", { min: "dataMin", max: "dataMax", minInterval: 1 }), at: (time) => time, text: String }
    : {
        axis: titled("Local time", {
          type: "time",
          axisLabel: { hideOverlap: true, formatter: { month: "{MMM} {yyyy}", day: "{d} {MMM}" } },
        }),
        at: (time) => 1000 * time,
        text: clockTime,
      };
}

/** An axis that a few wild values cannot flatten, and a remark on those that it leaves out. */
export function fencedAxis(name, values) {
  const known = values.filter(isNumber);
  const [low, high] = quantiles(known, [0.15, 0.85]);
  const reach = 2 * (high - low) || Infinity;
  const inside = known.filter((value) => value >= low - reach && value <= high + reach);
  const [from, to] = [least(inside), most(inside)];
  const beyond = known.length - inside.length;
  const grain = 10 ** Math.floor(Math.log10((to - from) / 2));
  const limits = beyond > 0 ? { min: Math.floor(from / grain) * grain, max: Math.ceil(to / grain) * grain } : {};
  return {
    axis: valueAxis(name, limits),
    from,
    to,
    remark: beyond > 0 ? ` Off the axis: ${number(beyond)} of ${number(known.length)}.` : "",
  };
}

export const scoreAxis = (metric, techniques) =>
  fencedAxis(
    withUnit(metric.name, metric.unit),
    techniques.map((technique) => technique[metric.key]),
  );

const widthOf = (axis) =>
  axis.type === "category" ? LETTER_WIDTH * most([0, ...axis.data.map((label) => label.length)]) + 14 : 50;

/** The rows that a legend takes in a chart so wide. One name needs none, and very many are left to the tooltip. */
export function legendRows(names, width = 530) {
  let [rows, used] = [1, 0];
  for (const size of names.map((name) => 32 + LETTER_WIDTH * shortened(name, 30).length)) {
    [rows, used] = used + size > width ? [rows + 1, size] : [rows, used + size];
  }
  return names.length < 2 || rows > 4 ? 0 : rows;
}

/**
 * A chart with two axes. `tip` gives the lines of an item's tooltip; with `tipOfX` instead, the tooltip lists every
 * series at the pointer. Series with a name are listed in the legend if there are several.
 */
export function plot(xAxis, yAxis, series, { tip = null, tipOfX = null, zoomFrom = null } = {}) {
  const names = [...new Set(series.map((one) => one.name).filter(Boolean))];
  const slanted = xAxis.type === "category" && !xAxis.dense && widthOf(xAxis) * xAxis.data.length > 480;
  const below = slanted ? 0.72 * widthOf(xAxis) + 14 : 28;
  const zooms = zoomFrom !== null;
  const valueOf = (item) => [item.value].flat().at(-1);
  return {
    animation: false,
    useUTC: true,
    aria: { enabled: false },
    textStyle: { fontFamily: "system-ui, Arial, sans-serif" },
    grid: {
      left: widthOf(yAxis) + (yAxis.name ? 22 : 4),
      right: 24,
      top: 14 + 24 * legendRows(names),
      bottom: below + (xAxis.name ? 20 : 0) + (zooms ? 34 : 0),
    },
    legend: {
      show: legendRows(names) > 0,
      data: names,
      itemWidth: 16,
      itemHeight: 10,
      formatter: (name) => shortened(name, 30),
    },
    xAxis: {
      ...xAxis,
      nameGap: below,
      axisLabel:
        xAxis.type === "category" && !xAxis.dense
          ? { interval: 0, rotate: slanted ? 45 : 0, ...xAxis.axisLabel }
          : (xAxis.axisLabel ?? {}),
    },
    yAxis: { ...yAxis, nameGap: widthOf(yAxis) + 4 },
    dataZoom: zooms ? [{ type: "slider", start: zoomFrom, height: 20, bottom: 8, showDetail: false }] : [],
    tooltip: {
      confine: true,
      trigger: tipOfX ? "axis" : "item",
      formatter: (found) =>
        tooltipOf(
          tipOfX
            ? [
                ...[tipOfX(found[0].axisValue)].flat(),
                ...found
                  .filter((item) => names.includes(item.seriesName))
                  .map((item) => `${item.seriesName}: ${number(valueOf(item))}`),
              ]
            : (tip ?? ((item) => item.data.tip ?? [item.name, number(valueOf(item))]))(found),
        ),
    },
    series,
  };
}

export const line = (name, colour, data, more = {}) => ({
  type: "line",
  name,
  color: colour,
  data,
  showSymbol: false,
  symbol: "circle",
  lineStyle: { width: 1.6 },
  // ECharts 5.3.1 lacks this default, and complains when the pointer passes over a line.
  zlevel: 0,
  ...more,
});
export const markedLine = (name, colour, data, more = {}) =>
  line(name, colour, data, { showSymbol: true, symbolSize: 7, ...more });
export const dots = (name, colour, data, size = 6) => ({
  type: "scatter",
  name,
  color: colour,
  data,
  symbolSize: size,
  progressive: 0,
});
export const bars = (name, colour, data, more = {}) => ({
  type: "bar",
  name,
  color: colour,
  data,
  barMaxWidth: 28,
  ...more,
});

/** A shaded band between two lines. */
export function band(colour, xs, lows, highs, opacity = 0.18) {
  const points = [...xs.map((x, i) => [x, lows[i]]), ...xs.map((x, i) => [x, highs[i]]).reverse()];
  return {
    type: "custom",
    silent: true,
    clip: true,
    z: 1,
    data: points,
    encode: { x: 0, y: 1 },
    tooltip: { show: false },
    renderItem: (item, api) =>
      item.dataIndexInside === 0
        ? {
            type: "polygon",
            shape: { points: points.map((point) => api.coord(point)) },
            style: { fill: colour, opacity },
          }
        : undefined,
  };
}

/** Bars from left to right, the first on top, each with its value beside it. An item has a label, a value and a colour. */
export function rankedBars(axis, items, text = number, length = 40) {
  const data = items.map((item) => ({
    value: item.value,
    itemStyle: { color: item.colour },
    tip: [...(item.tip ?? [item.label]), text(item.value)],
  }));
  const option = plot(
    axis,
    categoryAxis(
      "",
      items.map((item) => item.label),
      { inverse: true, length },
    ),
    [
      bars("", GREY, data, {
        label: { show: true, position: "right", color: INK, formatter: (item) => text(item.value) },
      }),
    ],
  );
  return { ...option, grid: { ...option.grid, right: 56 } };
}

/** Bars from left to right that add up to 100%. A part has a name, a colour, and its share of each label. */
export function stackedShares(title, labels, parts) {
  return plot(
    shareAxis(title, { max: 1 }),
    categoryAxis("", labels, { inverse: true }),
    parts.map((part) =>
      bars(
        part.name,
        part.colour,
        labels.map((label, i) => ({
          value: part.share(i) ?? 0,
          tip: [label, `${part.name}: ${percent(part.share(i) ?? 0)}`],
        })),
        { stack: "all", itemStyle: { borderColor: "#fff", borderWidth: 0.5 } },
      ),
    ),
  );
}

/** A box for each group of values: the median, the quartiles and the extremes. */
export function boxes(labels, groups, colourAt) {
  const data = groups.map((values, i) => {
    const five = quantiles(values, [0, 0.25, 0.5, 0.75, 1]);
    return {
      value: five,
      itemStyle: { color: "rgba(255,255,255,0.7)", borderColor: colourAt(i), borderWidth: 2 },
      tip: [labels[i], `median ${number(five[2])}`, `from ${number(five[0])} to ${number(five[4])}`],
    };
  });
  return { type: "boxplot", data, z: 3, boxWidth: [7, 36] };
}

/** Cells coloured by value, around zero if `signed`. Values are printed where there is room. */
export function heatMap(
  across,
  down,
  valueAt,
  {
    title,
    signed = false,
    text = number,
    limits = null,
    xName = "",
    yName = "",
    length = 24,
    reversed = false,
    dense = false,
  },
) {
  const cells = down
    .flatMap((_, y) => range(across.length).map((x) => [x, y, valueAt(x, y)]))
    .filter((cell) => isNumber(cell[2]));
  const values = cells.map((cell) => cell[2]);
  const size = most(values.map(Math.abs));
  const [min, max] = limits ?? (signed ? [-size, size] : [least(values), most(values)]);
  const small = (labels) => ({ interval: 0, fontSize: labels.length > 30 ? 9 : 12 });
  const option = plot(
    categoryAxis(
      xName,
      across,
      dense ? { dense } : { axisLabel: { ...small(across), ...(across.length > 30 ? { rotate: 90 } : {}) } },
    ),
    categoryAxis(yName, down, { inverse: true, length, axisLabel: down.length > 80 ? {} : small(down) }),
    [
      {
        type: "heatmap",
        data: cells,
        progressive: 0,
        label: {
          show: across.length <= 10,
          color: INK,
          formatter: (item) => text(item.value[2]).replace(/^-(?=0\.0+$)/, ""),
        },
      },
    ],
    { tip: ({ value: [x, y, value] }) => [down[y], across[x], `${title}: ${text(value)}`] },
  );
  const colours = signed ? DIVERGING : SHADES;
  return {
    ...option,
    grid: { ...option.grid, top: 36, bottom: option.grid.bottom + (across.length > 30 && !dense ? 12 : 0) },
    visualMap: {
      min,
      max: max > min ? max : min + 1,
      orient: "horizontal",
      right: 20,
      top: 0,
      itemWidth: 12,
      itemHeight: 120,
      text: [text(max), `${title}:  ${text(min)}`],
      inRange: { color: reversed ? [...colours].reverse() : colours },
    },
  };
}

/** The height of a chart with a row for each of so many labels. */
export const rowsHigh = (count, each = 24) => Math.max(190, 96 + each * count);
