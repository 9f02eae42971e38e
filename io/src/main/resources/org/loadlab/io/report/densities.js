import {
  band,
  categoryAxis,
  fencedAxis,
  line,
  markedLine,
  plot,
  shareAxis,
  timeAxis,
  valueAxis,
  zeroAxis,
} from "./charts.js";
import { BLUE, colourOf, INK } from "./colours.js";
import { table } from "./dom.js";
import { number, percent } from "./format.js";
import { distinct, groupBy, isNumber, least, sortBy } from "./stats.js";

const STACK = "stacking";

const LOSSES = [
  { column: "crps", name: "CRPS (kWh)" },
  { column: "logLoss", name: "Log-loss" },
  { column: "squareLoss", name: "Square loss (kWh²)" },
  { column: "pinball50", name: "Pinball loss at 50% (kWh)" },
  { column: "pinball90", name: "Pinball loss at 90% (kWh)" },
  { column: "pinball99", name: "Pinball loss at 99% (kWh)" },
];

export const modelColour = (name) => (name === STACK ? INK : colourOf("model", name));
export const modelStyle = (name) => ({ lineStyle: { width: name === STACK ? 2.6 : 1.3 } });

export function densityFigures(view, section) {
  const losses = view.source.table("losses");
  if (losses.length === 0) return [];
  losses.forEach((row) => modelColour(row.model));
  return [
    lossTable(view.source),
    fan(view, section),
    throughTheDay(view, section),
    calibration(view.source),
    intervals(view.source),
    weights(view.source),
    effects(view, section),
  ];
}

/** The rows of the experts and the stack, without those of the baselines. */
function byModel(source, name) {
  return [...groupBy(source.table(name), (row) => row.model)].filter(([model]) =>
    source.table("losses").some((row) => row.model === model),
  );
}

function lossTable(source) {
  const rows = [...source.table("losses"), ...source.table("baseline-losses")];
  const text = (column) => (row) =>
    number(row[column]) + (row[column] === least(rows.map((other) => other[column])) ? " ★" : "");
  return {
    title: "Losses of each household's next day, out of sample",
    wide: true,
    caption:
      "Lower is better, and a star marks the best. The stack mixes the experts above it with weights that vary; the rows below it mix them more simply.",
    node: table(
      [
        { title: "Model", text: (row) => row.model },
        ...LOSSES.map((loss) => ({ title: loss.name, numeric: true, text: text(loss.column) })),
      ],
      rows,
      (row) => row.model === STACK,
    ),
  };
}

function fan(view, section) {
  const homes = groupBy(view.source.table("fan-charts"), (row) => row.meter);
  if (homes.size === 0) return null;
  const { chosen, control } = view.choose("fan", "Household", [...homes.keys()], String, { section });
  const points = homes.get(chosen).filter((point) => isNumber(point.mean));
  if (points.length === 0) return null;
  const time = timeAxis(points.map((point) => point.time));
  const times = points.map((point) => time.at(point.time));
  const levels = sortBy(
    Object.keys(points[0]).filter((column) => /^q\d/.test(column)),
    (column) => Number(column.slice(1)),
  );
  const pairs = levels.slice(0, Math.floor(levels.length / 2)).map((low, i) => [low, levels.at(-1 - i)]);
  const column = (name) => points.map((point) => point[name]);
  const over = (name) => points.map((point, i) => [times[i], point[name]]);
  return {
    title: `The stack's forecasts of ${chosen}`,
    controls: [control],
    wide: true,
    height: 360,
    caption: `From pale to dark, the bands run between the quantiles ${pairs.map(([low, high]) => `${low.slice(1)}% and ${high.slice(1)}%`).join(", ")}.`,
    chart: plot(
      time.axis,
      zeroAxis("Load per step (kWh)"),
      [
        ...pairs.map(([low, high]) => band(BLUE, times, column(low), column(high), 0.16)),
        line("mean forecast", BLUE, over("mean")),
        line("actual", INK, over("actual"), { lineStyle: { width: 1 } }),
      ],
      { tipOfX: time.text },
    ),
  };
}

function throughTheDay(view, section) {
  const { chosen, control } = view.choose("loss", "Loss", LOSSES, (loss) => loss.name, { section });
  const models = byModel(view.source, "losses-by-time");
  const { axis, remark } = fencedAxis(
    chosen.name,
    models.flatMap(([, rows]) => rows.map((row) => row[chosen.column])),
  );
  return (
    models.length > 0 && {
      title: "Losses through the day",
      controls: [control],
      height: 340,
      caption: `The mean over all households and days.${remark}`,
      chart: plot(
        categoryAxis(
          "Local time of day",
          models[0][1].map((row) => row.timeOfDay),
          { dense: true },
        ),
        axis,
        models.map(([name, rows]) =>
          line(
            name,
            modelColour(name),
            rows.map((row) => row[chosen.column]),
            modelStyle(name),
          ),
        ),
        { tipOfX: String },
      ),
    }
  );
}

function calibration(source) {
  const models = byModel(source, "calibration");
  return (
    models.length > 0 && {
      title: "Calibration",
      height: 365,
      caption:
        "How often load fell below a forecast quantile, less how often it should have. A calibrated model stays at zero.",
      chart: plot(
        shareAxis("Quantile", { max: 1 }),
        zeroAxis("Reached less promised (points)"),
        models.map(([name, rows]) =>
          line(
            name,
            modelColour(name),
            [[0, 0], ...rows.map((row) => [row.nominal, 100 * (row.reached - row.nominal)])],
            modelStyle(name),
          ),
        ),
        { tipOfX: percent },
      ),
    }
  );
}

function intervals(source) {
  const models = byModel(source, "interval-coverage");
  const levels = distinct(source.table("interval-coverage").map((row) => row.nominal));
  return {
    title: "Coverage of the intervals",
    caption: "The share of readings inside each central interval.",
    node: table(
      [
        { title: "Model", text: ([name]) => name },
        ...levels.map((level, i) => ({
          title: `${number(100 * level)}%`,
          numeric: true,
          text: ([, rows]) => percent(rows[i]?.reached),
        })),
      ],
      models,
      ([name]) => name === STACK,
    ),
  };
}

function weights(source) {
  return (
    source.table("stack-weights").length > 0 && {
      title: "The experts' weights",
      caption: "R² is how much of a weight's variation the effects below explain, taken one at a time.",
      node: table(
        [
          { title: "Expert", text: (row) => row.expert },
          { title: "Mean weight", numeric: true, text: (row) => percent(row.meanWeight) },
          { title: "R² of its effects", numeric: true, text: (row) => percent(row.aleR2) },
        ],
        source.table("stack-weights"),
      ),
    }
  );
}

function effects(view, section) {
  const covariates = groupBy(view.source.table("ale"), (row) => row.covariate);
  if (covariates.size === 0) return null;
  const names = [...covariates.keys()];
  const { chosen, control } = view.choose("covariate", "Covariate", names, String, {
    section,
    fallback: covariates.has("timeOfDay") ? "timeOfDay" : names[0],
  });
  const rows = covariates.get(chosen);
  const levels = distinct(rows.map((row) => row.level).filter(Boolean));
  const x = (row) => (levels.length > 0 ? levels.indexOf(row.level) : row.value);
  const series = [...groupBy(rows, (row) => row.expert)].flatMap(([name, some]) => [
    band(
      modelColour(name),
      some.map(x),
      some.map((row) => row.lower),
      some.map((row) => row.upper),
    ),
    markedLine(
      name,
      modelColour(name),
      some.map((row) => ({
        value: [x(row), row.weight],
        tip: [
          name,
          `${row.level || number(row.value)}: ${percent(row.weight)}`,
          `from ${percent(row.lower)} to ${percent(row.upper)}`,
        ],
      })),
      { symbolSize: levels.length > 0 ? 8 : 3 },
    ),
  ]);
  return {
    title: `How the experts' weights depend on ${chosen}`,
    controls: [control],
    wide: true,
    height: 360,
    caption: "Accumulated local effects (ALE), added to each expert's mean weight, with 95% bands.",
    chart: plot(
      levels.length > 0 ? categoryAxis(chosen, levels) : valueAxis(chosen, { min: "dataMin", max: "dataMax" }),
      shareAxis("Weight in the stack"),
      series,
    ),
  };
}
