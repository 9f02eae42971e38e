import { bars, categoryAxis, dots, line, markedLine, plot, timeAxis, valueAxis, zeroAxis } from "./charts.js";
import { BLUE, GREY, INK, ORANGE, SKY } from "./colours.js";
import { calibrationFigures } from "./calibration.js";
import { table } from "./dom.js";
import { drawnTechniques } from "./forecasts.js";
import { clockTime, number, withUnit } from "./format.js";
import { distinct, groupBy, isNumber, mean, most, quantiles, sortBy, sum } from "./stats.js";

const WORST_DAYS = 7;
const MOST_ERROR_BARS = 48;
const FAINT_CORRELATION = 0.2;
const DAYS_A_WEEK = 7;
const DAY_SECONDS = 86400;
const BASELINE_NAME = "seasonal naive";

const ERROR_SLICES = [
  {
    by: "hour",
    title: "Error by hour of the day",
    axis: "Local hour",
    caption: "Bars are the mean absolute error. Where the bias is above zero, more was used than was forecast.",
  },
  { by: "day", title: "Error by kind of day", axis: "", caption: "A public holiday does not count as its weekday." },
  {
    by: "horizon",
    title: "Error by horizon",
    axis: "Steps after the origin",
    caption: "The origin is the last step that the forecast knew.",
  },
  {
    by: "temperature",
    title: "Error by temperature",
    axis: "The day's mean temperature, as observed",
    caption: "A bias at one end means that the technique misjudges the weather's effect.",
  },
];

export function errorFigures(view, section) {
  const { source } = view;
  const diagnosed = drawnTechniques(source, "error-autocorrelation");
  const techniques = diagnosed.length > 0 ? diagnosed : drawnTechniques(source, "overlay");
  if (techniques.length === 0) return calibrationFigures(source);
  const { chosen, control } = view.choose("diagnosed", "Errors of", techniques, (one) => one.name, { section });
  const own = (name) => source.table(name).filter((row) => row.technique === chosen.technique.technique);
  const slices = diagnosed.length > 0 ? own("error-slices") : horizonsOfOverlay(own("overlay"));
  const lags = own("error-autocorrelation");
  const [first, ...rest] = [
    // In a test of a week, a kind of day is one day, and the days have a chart of their own.
    ...slicedErrors(
      source,
      slices.filter((row) => row.by !== "day" || own("error-days").length > DAYS_A_WEEK),
      own("overlay"),
    ),
    ...worstDays(source, own("error-days")),
    errorMemory(lags, own("overlay")),
  ].filter(Boolean);
  const targets = lags[0]?.targets > 1 ? ` and ${number(lags[0].targets)} meters` : "";
  const scope = `Of ${chosen.name}, over ${diagnosed.length > 0 ? "the whole" : "the end of the"} test${targets}.`;
  return [
    first && { ...first, controls: [control], caption: `${scope} ${first.caption}` },
    ...rest,
    ...calibrationFigures(source),
  ];
}

/** A folder from before the errors were sliced has only its last forecasts. */
function horizonsOfOverlay(points) {
  const horizons = sortBy([...groupBy(points, (point) => point.horizon)], ([horizon]) => horizon);
  return horizons.map(([horizon, some]) => ({
    by: "horizon",
    slice: String(horizon),
    MAE: mean(some.map((point) => Math.abs(point.actual - point.forecast))),
    ME: mean(some.map((point) => point.actual - point.forecast)),
    baselineMAE: mean(some.map((point) => Math.abs(point.actual - point.seasonalNaive))),
  }));
}

/** With one issue a day for one day, a horizon is a time of day. A change of the clock shifts a few. */
function horizonIsHour(points) {
  const horizons = [...groupBy(points, (point) => point.horizon).values()];
  const clocks = (some) => distinct(some.map((point) => point.time % DAY_SECONDS)).length;
  return horizons.length > 3 && horizons.every((some) => clocks(some) <= 3) && horizons.length <= clocks(points) + 8;
}

function slicedErrors(source, slices, points) {
  const sliced = groupBy(slices, (row) => row.by);
  const merged = sliced.has("hour") && sliced.has("horizon") && horizonIsHour(points);
  const horizons = sliced.get("horizon");
  return ERROR_SLICES.filter(({ by }) => sliced.get(by)?.length > 1 && !(merged && by === "horizon")).map(
    ({ by, title, axis, caption }) => ({
      title: merged && by === "hour" ? `${title}, and by horizon` : title,
      caption:
        merged && by === "hour"
          ? `${caption} With one issue a day, the hours are also the horizons, of ${horizons[0].slice} to ${horizons.at(-1).slice} steps.`
          : caption,
      chart: withBaselineAside(sliced.get(by), errorChart(source, axis, sliced.get(by), by !== "day")),
    }),
  );
}

const differsFromBaseline = (rows) => rows.some((row) => isNumber(row.baselineMAE) && row.baselineMAE !== row.MAE);

/** A baseline that would flatten the technique's errors waits in the legend. */
function withBaselineAside(rows, chart) {
  const [own, baseline] = ["MAE", "baselineMAE"].map((name) => most(rows.map((row) => row[name])));
  return { ...chart, legend: { ...chart.legend, selected: { [BASELINE_NAME]: !(baseline > 2.5 * own) } } };
}

function errorChart(source, axis, rows, ordered) {
  const column = (name) => rows.map((row) => row[name]);
  const many = rows.length > MOST_ERROR_BARS;
  const marks = (name, colour, values, symbol) =>
    markedLine(name, colour, values, {
      symbol,
      showSymbol: !many,
      symbolSize: rows.length > 12 ? 5 : 9,
      lineStyle: { width: ordered ? 1.4 : 0 },
    });
  const slice = (name) => rows.find((row) => row.slice === name);
  return plot(
    categoryAxis(axis, column("slice"), {
      dense: true,
      axisLabel: rows.length > 9 ? { hideOverlap: true } : { interval: 0 },
    }),
    zeroAxis(withUnit("Error per step", source.unit)),
    [
      many ? line("error", BLUE, column("MAE")) : bars("error", SKY, column("MAE")),
      differsFromBaseline(rows) && marks(BASELINE_NAME, GREY, column("baselineMAE"), "diamond"),
      marks("bias", ORANGE, column("ME"), "circle"),
    ].filter(Boolean),
    {
      tipOfX: (name) =>
        slice(name)?.n ? `${name}: ${number(slice(name).n)} points, mean load ${number(slice(name).meanLoad)}` : name,
    },
  );
}

function worstDays(source, all) {
  // A few hours at an end of the test make no day.
  const [usual] = quantiles(
    all.map((day) => day.n),
    [0.5],
  );
  const days = all.filter((day) => 2 * day.n >= usual);
  if (days.length < 3 || !(most(days.map((day) => day.MAE)) > 0)) return [];
  const worst = sortBy(days, (day) => -day.MAE).slice(0, Math.min(WORST_DAYS, Math.ceil(days.length / 3)));
  const at = (day) => Date.parse(day.date);
  const lost = (some) => sum(some.map((day) => day.n * day.MAE));
  const over = (some, name) => some.map((day) => [at(day), day[name]]);
  const figure = (title, name) => ({
    title,
    numeric: true,
    text: (day) => number(Math.abs(day[name]) < 100 ? Number(day[name].toPrecision(3)) : Math.round(day[name])),
  });
  return [
    {
      title: "Error day by day",
      caption: `The ${worst.length > 1 ? `${worst.length} worst` : "worst"} of ${number(days.length)} days made ${Math.round((100 * lost(worst)) / lost(days))}% of all error.`,
      chart: withBaselineAside(
        days,
        plot(
          {
            ...timeAxis(days.map((day) => at(day) / 1000)).axis,
            name: "",
            splitNumber: 3,
            minInterval: 1000 * DAY_SECONDS,
          },
          zeroAxis(withUnit("Error per step", source.unit)),
          [
            line("error", BLUE, over(days, "MAE"), { z: 3 }),
            differsFromBaseline(days) &&
              line(BASELINE_NAME, GREY, over(days, "baselineMAE"), { lineStyle: { width: 1 } }),
            { ...dots("worst days", ORANGE, over(worst, "MAE"), 8), z: 4 },
          ].filter(Boolean),
          { tipOfX: (time) => clockTime(time).slice(0, 10) },
        ),
      ),
    },
    {
      title: "The worst days",
      caption: `Means per step${source.unit && `, in ${source.unit}`}. A bias as large as the error means that the whole day was off in one direction.`,
      node: table(
        [
          { title: "Day", text: (day) => `${day.date} ${day.day}` },
          figure("Error", "MAE"),
          figure("Bias", "ME"),
          figure("Load", "meanLoad"),
          worst.some((day) => isNumber(day.temperature)) && figure("Temp.", "temperature"),
        ].filter(Boolean),
        worst,
      ),
    },
  ];
}

function errorMemory(lags, points) {
  if (lags.length < 2) return null;
  const farthest = most(points.map((point) => point.horizon));
  const noise = lags[0].targets === 1 ? 1.96 / Math.sqrt(lags[0].steps) : NaN;
  const end = lags.at(-1).lag + 1;
  const bound = (level) =>
    isNumber(level) &&
    line(
      "",
      INK,
      [
        [0, level],
        [end, level],
      ],
      { silent: true, lineStyle: { width: 0.8, type: "dashed" } },
    );
  const usable = (lag) => lag.lag >= farthest;
  const series = (name, colour, some) =>
    some.length > 0 &&
    bars(
      name,
      colour,
      some.map((lag) => [lag.lag, lag.correlation]),
      { barGap: "-100%", barMinWidth: 1, barMaxWidth: 14 },
    );
  return {
    title: "Autocorrelation of the errors",
    caption: `How much an error resembles the one so many steps before it. A pattern in blue is one that the technique could have used${farthest > 1 ? "; the grey errors may not have been known at the issue" : ""}.${isNumber(noise) ? " Independent errors would stay mostly between the dashed lines." : ""}`,
    chart: plot(
      valueAxis("Lag in steps", {
        min: 0,
        max: end,
        minInterval: 1,
        splitLine: { show: false },
        axisLabel: { showMaxLabel: false },
      }),
      // An axis that followed faint correlations would make a pattern of noise.
      zeroAxis(
        "Correlation",
        most([noise || 0, ...lags.map((lag) => Math.abs(lag.correlation))]) < FAINT_CORRELATION
          ? { min: -FAINT_CORRELATION, max: FAINT_CORRELATION }
          : {},
      ),
      [
        series(
          "within the horizon",
          GREY,
          lags.filter((lag) => !usable(lag)),
        ),
        series("beyond the horizon", BLUE, lags.filter(usable)),
        bound(noise),
        bound(-noise),
      ].filter(Boolean),
      { tipOfX: (lag) => `Lag ${lag}` },
    ),
  };
}
