import { LETTER_WIDTH, legendRows } from "./charts.js";
import { most } from "./stats.js";

const NARROW = 500;
const LINE = 14;
const FLAT_LABELS = 28;

/** A chart's option, made to suit the width that it gets. `plot` lays it out for half of a wide page. */
export function fitted(option, width) {
  if (![option.grid, option.xAxis, option.yAxis].every((part) => part && !Array.isArray(part))) return option;
  const fits =
    width < NARROW ? [fitLegend, fitRows, fitColumns, fitTitle, fitTicks, fitCells] : [fitLegend, fitRows, fitColumns];
  return fits.reduce((so, fit) => ({ ...so, ...fit(so, width) }), option);
}

const plotWidth = ({ grid }, width) => width - grid.left - grid.right;

function fitLegend({ legend, grid }, width) {
  if (!legend?.show) return {};
  const rows = legendRows(legend.data, width);
  return {
    legend: rows > 0 ? legend : { ...legend, type: "scroll" },
    grid: { ...grid, top: grid.top + 24 * (Math.max(1, rows) - legendRows(legend.data)) },
  };
}

/** The names of rows may take under half of the width. */
function fitRows({ yAxis, grid, series }, width) {
  const room = Math.round(0.45 * width);
  if (yAxis.type !== "category" || grid.left <= room) return {};
  const name = yAxis.name ? 22 : 0;
  const overflow = series[0].type === "bar" ? "break" : "truncate";
  return {
    grid: { ...grid, left: room },
    yAxis: {
      ...yAxis,
      nameGap: room - name,
      axisLabel: { ...yAxis.axisLabel, width: room - name - 10, fontSize: 10, lineHeight: 10, overflow },
    },
  };
}

/** The names of columns are slanted just where they would touch, and thinned where they still would. */
function fitColumns(option, width) {
  const { xAxis, grid } = option;
  if (xAxis.type !== "category" || xAxis.axisLabel?.interval !== 0) return {};
  const slot = plotWidth(option, width) / xAxis.data.length;
  const longest = LETTER_WIDTH * most(xAxis.data.map((label) => String(label).length));
  const rotate = longest + 4 <= slot ? 0 : xAxis.axisLabel.rotate || 45;
  const more = !rotate ? FLAT_LABELS - xAxis.nameGap : xAxis.axisLabel.rotate ? 0 : 0.72 * longest - 8;
  return {
    grid: { ...grid, bottom: grid.bottom + more },
    xAxis: {
      ...xAxis,
      nameGap: xAxis.nameGap + more,
      axisLabel: {
        ...xAxis.axisLabel,
        rotate,
        interval: Math.ceil((rotate === 90 ? 9 : 12) / slot) - 1,
      },
    },
  };
}

/** The axis's title is centred under the plot, and breaks in two where it would pass the edge. */
function fitTitle(option, width) {
  const { xAxis, grid } = option;
  const name = xAxis.name ?? "";
  const space = name.indexOf(" ", name.length / 2 - 3);
  return LETTER_WIDTH * name.length < plotWidth(option, width) + 2 * grid.right || space < 0
    ? {}
    : {
        xAxis: {
          ...xAxis,
          name: `${name.slice(0, space)}\n${name.slice(space + 1)}`,
          nameTextStyle: { lineHeight: LINE },
        },
        grid: { ...grid, bottom: grid.bottom + LINE },
      };
}

function fitTicks(option, width) {
  const { xAxis } = option;
  const crowded = xAxis.type === "time" || (xAxis.type === "value" && plotWidth(option, width) < 240);
  return crowded ? { xAxis: { ...xAxis, splitNumber: 2 } } : {};
}

function fitCells(option, width) {
  const { visualMap, series, xAxis } = option;
  if (series[0]?.type !== "heatmap") return {};
  const cramped = plotWidth(option, width) / xAxis.data.length < 36;
  return {
    visualMap: { ...visualMap, itemHeight: 50, right: 0, textStyle: { fontSize: 10 } },
    series: series.map((one) => (cramped ? { ...one, label: { show: false } } : one)),
  };
}
