import { band, line, plot, timeAxis, valueAxis } from "./charts.js";
import { BLUE, colourOf, INK } from "./colours.js";
import { fanChart, levelColumns } from "./fan.js";
import { number, withUnit } from "./format.js";
import { distinct, groupBy, range, sortBy } from "./stats.js";

const POINTS_IN_VIEW = innerWidth < 700 ? 72 : 168;
const LEAST_IN_A_FAN = 72;

/** A forecast is drawn as it is, or as its error. */
const FORECAST_VIEWS = [
  { name: "forecasts", axis: "Load per step", remark: "", of: (forecast) => forecast, withActual: true },
  {
    name: "errors",
    axis: "Actual less forecast",
    remark: " Above zero, more was used than was forecast.",
    of: (forecast, actual) => actual - forecast,
    withActual: false,
  },
];

export function forecastFigures(view, section) {
  const shown = drawnTechniques(view.source, "overlay");
  if (shown.length === 0) return [tomorrow(view, section)];
  return [
    tomorrow(view, section),
    latestIssue(view.source, shown[0]),
    sideBySide(view, section, shown),
    allTogether(view, section),
  ];
}

/** A table's rows by technique, each with a name and a colour. The recommended one comes first. */
export function drawnTechniques(source, table) {
  const drawn = sortBy(
    [...groupBy(source.table(table), (row) => source.byId.get(row.technique))].filter(([technique]) => technique),
    ([technique]) => (technique.recommended ? 0 : technique.fair?.rank),
  ).map(([technique, rows]) => ({
    technique,
    rows,
    name: source.algorithm(technique),
  }));
  // Among very many algorithms the colours repeat.
  const apart = distinct(drawn.map(({ name }) => colourOf("algorithm", name))).length === drawn.length;
  return drawn.map((one) => ({ ...one, colour: colourOf(apart ? "algorithm" : `drawn in ${source.name}`, one.name) }));
}

const whoseLoad = (meter) => (meter === "total" ? "the total" : meter);

/** Where covers overlap, one point of each step. */
function newestOf(points) {
  const newest = points.filter((point) => point.newest !== "false");
  return newest.length < points.length ? sortBy(newest, (point) => point.time) : points;
}

const lastInView = (count, shown) => (count > shown ? 100 - (100 * (shown - 1)) / (count - 1) : null);

function tomorrow(view, section) {
  const targets = groupBy(view.source.table("tomorrow"), (point) => point.meter);
  if (targets.size === 0) return null;
  const { chosen, control } = view.choose("tomorrow", "Of", [...targets.keys()], String, { section });
  const points = targets.get(chosen);
  const { chart, bands } = fanChart(points, view.source.unit);
  const time = timeAxis(points.map((point) => point.time));
  return {
    title: `What comes next: ${whoseLoad(chosen)} from ${time.text(time.at(points[0].time))}`,
    controls: [control],
    wide: true,
    height: 340,
    caption: `The forecast in tomorrow.csv.${bands}`,
    chart,
  };
}

/** The points of the last issue, or of the one before if the data ended within the last. */
function lastWholeIssue(points) {
  // Points come by issue and then by horizon.
  const starts = range(points.length).filter((i) => i === 0 || !(points[i].horizon > points[i - 1].horizon));
  const last = points.slice(starts.at(-1));
  const before = points.slice(starts.at(-2) ?? 0, starts.at(-1));
  return 2 * last.length < before.length ? before : last;
}

function latestIssue(source, { rows, name }) {
  const points = newestOf(rows);
  const issue = lastWholeIssue(rows);
  const { chart, bands } = fanChart(points, source.unit, {
    marked:
      issue.length > 1 && issue.length < points.length
        ? { from: issue[0].time, to: issue.at(-1).time, name: "latest issue" }
        : null,
    zoomFrom: lastInView(points.length, Math.max(LEAST_IN_A_FAN, 3 * issue.length)),
  });
  return {
    title: `The latest forecast of ${whoseLoad(points[0].meter)}, and what came`,
    wide: true,
    height: 360,
    caption:
      `Forecast by ${name}, at the end of the test.${bands}` +
      (source.table("tomorrow").length > 0
        ? ""
        : " To see tomorrow here, let loadlab forecast write tomorrow.csv into this folder, and run loadlab report."),
    chart,
  };
}

function sideBySide(view, section, shown) {
  const views = shown.length > 1 ? FORECAST_VIEWS : FORECAST_VIEWS.slice(1);
  const { chosen, control } = view.choose("overlay", "Show", views, (some) => some.name, { section });
  const drawn = shown.map((one) => newestOf(one.rows));
  const steps = sortBy(drawn, (points) => -points.length)[0];
  const time = timeAxis(steps.map((point) => point.time));
  // A step that a forecast lacks breaks its line.
  const over = (points, valueOf) => {
    const values = new Map(points.map((point) => [point.time, valueOf(point)]));
    return steps.map((point) => [time.at(point.time), values.get(point.time) ?? NaN]);
  };
  return {
    title: shown.length > 1 ? "The best algorithms side by side" : "Its errors",
    controls: [control],
    wide: true,
    height: 360,
    caption:
      (shown.length > 1
        ? `The recommended technique and the best of each other algorithm, for ${whoseLoad(steps[0].meter)}. Click a name to hide it.`
        : "At the end of the test.") +
      chosen.remark +
      (drawn[0].length < shown[0].rows.length ? " Each step shows its newest forecast." : ""),
    chart: plot(
      time.axis,
      valueAxis(withUnit(chosen.axis, view.source.unit)),
      [
        ...(chosen.withActual
          ? [
              line(
                "actual",
                INK,
                over(steps, (point) => point.actual),
                { z: 5 },
              ),
            ]
          : []),
        ...shown.map((one, i) =>
          line(
            one.name + (one.technique.recommended ? " (recommended)" : ""),
            one.colour,
            over(drawn[i], (point) => chosen.of(point.forecast, point.actual)),
            { lineStyle: { width: i === 0 ? 2.2 : 1 } },
          ),
        ),
      ],
      { tipOfX: time.text, zoomFrom: lastInView(steps.length, POINTS_IN_VIEW) },
    ),
  };
}

/** Bands stand for the dissertation's thousands of lines, which no page could hold. */
function allTogether(view, section) {
  const steps = view.source.table("forecast-spread");
  if (steps.length < 2) return null;
  const { chosen, control } = view.choose("spread", "Show", FORECAST_VIEWS, (some) => some.name, { section });
  const time = timeAxis(steps.map((step) => step.time));
  const times = steps.map((step) => time.at(step.time));
  const column = (name) => steps.map((step) => chosen.of(step[name], step.actual));
  const over = (name) => column(name).map((value, i) => [times[i], value]);
  return {
    title: `How far ${number(steps.at(-1).techniques)} techniques disagree`,
    controls: [control],
    wide: true,
    height: 340,
    caption: `From pale to dark, the bands hold all their ${chosen.name} for ${whoseLoad(steps[0].meter)}, the middle 80% and the middle half. Where all of them miss, no choice among them would have helped.${chosen.remark}`,
    chart: plot(
      time.axis,
      valueAxis(withUnit(chosen.axis, view.source.unit)),
      [
        ...levelColumns(steps[0]).map(([low, high]) => band(BLUE, times, column(low), column(high), 0.17)),
        line("median technique", BLUE, over("q50")),
        line(chosen.withActual ? "actual" : "no error", INK, over("actual")),
      ],
      { tipOfX: time.text, zoomFrom: lastInView(steps.length, POINTS_IN_VIEW) },
    ),
  };
}
