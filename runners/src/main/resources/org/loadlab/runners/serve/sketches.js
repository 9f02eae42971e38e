import { chart, colour, figure, legend, stamp, timeAxis, valueAxis } from "./chart.js";
import { el, field, live, redraw, select } from "./dom.js";
import { count, number } from "./words.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** One of some series as a line and as a heat map, with a list to choose it from. */
export function sketchFigures(id, sketches) {
  if (sketches.length === 0) return null;
  let chosen = 0;
  const choose = (place) => {
    chosen = place;
    redraw();
  };
  const options = sketches.map((sketch, place) => [place, nameOf(sketch)]);
  const some = sketches[0].members >= sketches.length;
  return [
    sketches.length > 1 &&
      el(
        "div",
        { class: "picker" },
        field(
          "Show",
          select(`${id}-series`, options, chosen, choose),
          some ? "Those with the most flaws are listed." : "",
        ),
      ),
    live(
      () => chosen,
      (place) => figures(sketches[place]),
    ),
  ];
}

const nameOf = (sketch) =>
  sketch.members > 1 ? `Mean of ${count(sketch.members, "meter")}` : sketch.name || "The series";

function figures(sketch) {
  const clocked = sketch.unit !== "";
  const cells = sketch.cells.map(([time, sum, read, gaps, screened]) => ({
    time: clocked ? 1000 * time : time,
    value: read > 0 ? sum / read : null,
    // In a mean of many meters some reading is nearly always missing, so only a tenth of them is marked.
    gap: gaps > 0 && (sketch.members === 1 || 10 * gaps >= read + gaps),
    screened: screened > 0 && (sketch.members === 1 || 10 * screened >= read),
  }));
  const share = sketch.members > 1 ? " in a tenth of the meters" : "";
  const marks = [
    cells.some((cell) => cell.gap) && ["gap", `Gap${share}`],
    cells.some((cell) => cell.screened) && ["screened", `Screened out${share}`],
  ];
  const sound = cells
    .filter((cell) => cell.value !== null && !cell.screened)
    .map((cell) => cell.value)
    .sort((a, b) => a - b);
  const range = [0.01, 0.99].map((level) => sound[Math.floor(level * sound.length)] ?? 0);
  const step = cells.slice(1, 50).reduce((least, cell, i) => Math.min(least, cell.time - cells[i].time), Infinity);
  const name = nameOf(sketch);
  return [
    figure(
      clocked ? `${name}, ${sketch.unit}` : name,
      legend(marks),
      chart(`${name} through time`, () => line(cells, sketch.unit, clocked), "zoomed"),
    ),
    clocked &&
      step <= DAY &&
      figure(
        step < DAY ? "By day and time of day" : "By week and day",
        legend([["ramp", `${number(range[0])} to ${number(range[1])} ${sketch.unit}`], ...marks]),
        chart(`${name} as a heat map`, () => heatMap(cells, range, step, sketch.unit)),
      ),
  ];
}

const describe = (cell, unit, clocked = true) =>
  [
    clocked ? stamp(cell.time) : `Step ${cell.time + 1}`,
    cell.value !== null && `${number(cell.value)} ${unit}`,
    cell.gap && "Readings are missing",
    cell.screened && "Screened out",
  ]
    .filter(Boolean)
    .join("\n");

function line(cells, unit, clocked) {
  const low = cells.reduce((least, cell) => Math.min(least, cell.value ?? 0), 0);
  const dots = (kind, height, look) => ({
    type: "scatter",
    silent: true,
    itemStyle: { color: colour(kind), opacity: 1 },
    data: cells.filter((cell) => cell[kind]).map((cell) => [cell.time, height(cell)]),
    ...look,
  });
  const byTime = new Map(cells.map((cell) => [cell.time, cell]));
  return {
    grid: { left: 56, right: 12, top: 10, bottom: 54 },
    xAxis: clocked ? timeAxis : { type: "value", max: "dataMax" },
    yAxis: valueAxis,
    tooltip: { trigger: "axis", formatter: ([{ value }]) => describe(byTime.get(value[0]), unit, clocked) },
    dataZoom: [
      {
        type: "slider",
        height: 16,
        bottom: 8,
        showDetail: false,
        showDataShadow: false,
        brushSelect: false,
        borderColor: colour("line"),
      },
    ],
    series: [
      {
        type: "line",
        symbol: "none",
        lineStyle: { width: cells.length > 2000 ? 0.6 : 1.2, color: colour("accent") },
        data: cells.map((cell) => [cell.time, cell.value]),
      },
      dots("gap", () => low, { symbol: "rect", symbolSize: [2, 10] }),
      dots("screened", (cell) => cell.value, { symbol: "diamond", symbolSize: 9 }),
    ],
  };
}

function heatMap(cells, range, step, unit) {
  const [low, high] = range;
  const hourly = step < DAY;
  const [width, rows] = hourly ? [DAY, Math.round(DAY / step)] : [7 * DAY, 7];
  // Weeks start on Monday, and 1970 began on a Thursday.
  const shift = hourly ? 0 : 3 * DAY;
  const column = (cell) => Math.floor((cell.time + shift) / width);
  const first = column(cells[0]);
  const point = (cell, value) => [
    column(cell) - first,
    Math.floor((cell.time + shift - column(cell) * width) / step),
    value,
    cell.time,
  ];
  const byTime = new Map(cells.map((cell) => [cell.time, cell]));
  const layer = (kept, value) => ({
    type: "heatmap",
    progressive: 0,
    data: cells.filter(kept).map((cell) => point(cell, value(cell))),
  });
  const scale = (seriesIndex, min, max, names) => ({
    show: false,
    seriesIndex,
    dimension: 2,
    min,
    max,
    inRange: { color: names.map(colour) },
  });
  const date = (place) =>
    new Date((first + place) * width - shift).toLocaleDateString("en-GB", {
      day: "numeric",
      month: "short",
      year: "2-digit",
      timeZone: "UTC",
    });
  return {
    xAxis: {
      type: "category",
      data: Array.from({ length: column(cells.at(-1)) - first + 1 }, (_, place) => date(place)),
      axisLabel: { align: "left", padding: [0, 16, 0, 0], showMaxLabel: false },
    },
    yAxis: {
      type: "category",
      inverse: true,
      data: hourly
        ? Array.from({ length: rows }, (_, row) => stamp(row * step).slice(-5))
        : ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
      axisLabel: { interval: hourly ? Math.ceil(rows / 4) - 1 : 0 },
    },
    tooltip: { formatter: ({ value }) => describe(byTime.get(value[3]), unit) },
    visualMap: [
      scale(0, low, Math.max(high, low + 1e-9), ["low", "middle", "high"]),
      scale(1, 0, 1, ["gap", "screened"]),
    ],
    series: [
      layer(
        (cell) => cell.value !== null,
        (cell) => cell.value,
      ),
      layer(
        (cell) => cell.gap || cell.screened,
        (cell) => Number(cell.screened),
      ),
    ],
  };
}
