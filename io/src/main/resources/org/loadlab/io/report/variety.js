import { bars, categoryAxis, dots, fencedAxis, plot, valueAxis, zeroAxis } from "./charts.js";
import { BLUE, colourOf, GREY, ORANGE } from "./colours.js";
import { number, whatIsBetter, withUnit } from "./format.js";
import { correlationMap } from "./metrics.js";
import { lossOf } from "./model.js";
import { thinned } from "./options.js";
import { distinct, groupBy, isNumber, least, most, sortBy } from "./stats.js";

const ALL_ALGORITHMS = "all";
const CONTENDERS = [
  { name: "its leading technique", column: "score" },
  { name: "its best on each meter", column: "best" },
];

/** How the scores of single meters vary and agree, after chapter 2 of Huntsinger's dissertation. */
export function varietyFigures(view, section) {
  const { source } = view;
  const { metric, rows } = meterRanges(view);
  if (!metric) return [];
  return [
    bestAndMean(source, metric, rows),
    byOtherMetric(view, section, metric),
    algorithmsByMeter(view, section, metric, rows),
    metricsOverMeters(source),
    techniquesOverMeters(source, metric),
  ];
}

/** Under the reader's metric if the table has it. */
function meterRanges({ source, metric: wanted }) {
  const metric = [wanted, ...source.metrics].find((some) =>
    source.under("meter-ranges", some).some((row) => isNumber(row.score)),
  );
  return { metric, rows: metric ? source.under("meter-ranges", metric) : [] };
}

const overAll = (rows) => rows.filter((row) => row.algorithm === "");
const meterDotSize = (rows) => (rows.length > 100 ? 4 : 7);

const placeAxis = (source, rows) =>
  valueAxis(`Meters, from the best ${source.table("meter-ranges")[0].metric} to the worst`, {
    min: 0,
    max: most(rows.map((row) => row.place)) + 1,
    minInterval: 1,
    splitLine: { show: false },
    axisLabel: { formatter: number, showMinLabel: false, showMaxLabel: false },
  });

const meterScoreAxis = (metric, rows, ...columns) =>
  fencedAxis(
    withUnit(metric.name, metric.unit),
    columns.flatMap((column) => rows.map((row) => row[column])),
  );

const meterPoints = (rows, metric, column, across = "place") =>
  rows.map((row) => ({
    value: [row[across], row[column]],
    tip: [row.meter, row.algorithm, `${metric.name} ${number(row[column])}`].filter(Boolean),
  }));

function sampleRemark(rows) {
  const [drawn, all] = [distinct(rows.map((row) => row.meter)).length, most(rows.map((row) => row.place))];
  return drawn < all ? ` An even sample of ${drawn} of the ${number(all)} meters is drawn.` : "";
}

function bestAndMean(source, metric, rows) {
  const meters = overAll(rows);
  const count = most(meters.map((row) => row.techniques));
  const { axis, remark } = meterScoreAxis(metric, meters, "score", "best", "mean");
  const series = (name, colour, column) =>
    dots(name, colour, meterPoints(meters, metric, column), meterDotSize(meters));
  return {
    title: `${metric.name} of each meter`,
    height: 340,
    caption: `${count > 1 ? "The gap to the best is what a choice for each meter could gain, with hindsight" : "By the study's technique"}; ${whatIsBetter(metric)}.${sampleRemark(rows)}${remark}`,
    chart: plot(placeAxis(source, rows), axis, [
      ...(count > 1
        ? [series(`mean of ${count} techniques`, GREY, "mean"), series("best of them", ORANGE, "best")]
        : []),
      series("recommended", BLUE, "score"),
    ]),
  };
}

function byOtherMetric(view, section, shown) {
  const { source } = view;
  const others = source.metrics.filter(
    (metric) => metric !== shown && source.under("meter-ranges", metric).some((row) => isNumber(row.score)),
  );
  if (others.length === 0) return null;
  const { chosen, control } = view.choose("meter-metric", "By", others, (metric) => metric.name, { section });
  const meters = overAll(source.under("meter-ranges", chosen));
  const { axis, remark } = meterScoreAxis(chosen, meters, "score");
  const [shortest, longest] = [least, most].map((end) => end(meters.map((row) => row.steps)));
  const varies = longest > 1.2 * shortest;
  const data = meterPoints(meters, chosen, "score").map((point, i) => ({
    ...point,
    itemStyle: { opacity: varies ? 0.3 + (0.7 * (meters[i].steps - shortest)) / (longest - shortest) : 0.8 },
  }));
  return {
    title: `The same meters by ${chosen.name}`,
    controls: [control],
    height: 310,
    caption: `Of the recommended technique. A cloud without a slope means that the metrics disagree on which meters are hard.${varies ? " Darker dots are longer series." : ""}${remark}`,
    chart: plot(placeAxis(source, meters), axis, [dots("", BLUE, data, meterDotSize(meters) + 1)]),
  };
}

/** Each algorithm in the colour that its leading technique has elsewhere. */
const rangesByAlgorithm = (source, rows) =>
  [
    ...groupBy(
      rows.filter((row) => row.algorithm !== ""),
      (row) => row.algorithm,
    ),
  ].map(([name, own]) => ({
    name,
    own,
    colour: colourOf("algorithm", source.algorithm(source.byId.get(own[0].technique))),
  }));

function algorithmsByMeter(view, section, metric, rows) {
  const { source } = view;
  const algorithms = rangesByAlgorithm(source, rows);
  if (algorithms.length < 2) return null;
  const several = algorithms.some(({ own }) => own.some((row) => row.techniques > 1));
  const lock = view.choose(
    "meter-algorithm",
    "Algorithm",
    [ALL_ALGORITHMS, ...algorithms.map(({ name }) => name)],
    String,
    { section },
  );
  const by = view.choose("meter-contender", "With", CONTENDERS.slice(0, several ? 2 : 1), (some) => some.name, {
    section,
  });
  const { column } = by.chosen;
  const all = algorithms.flatMap(({ own }) => own);
  const winners = new Set(
    [...groupBy(all, (row) => row.meter).values()].map(
      (some) => sortBy(some, (row) => lossOf({ [metric.key]: row[column] }, metric))[0],
    ),
  );
  const { axis, remark } = meterScoreAxis(metric, all, column);
  const size = meterDotSize(algorithms[0].own);
  return {
    title: "Which algorithm wins on which meter?",
    controls: [lock.control, by.control],
    wide: true,
    height: 360,
    caption: `Each column is a meter, and its large dot is the algorithm with the best ${metric.name}.${remark}`,
    chart: plot(
      placeAxis(source, rows),
      axis,
      algorithms
        .filter(({ name }) => [ALL_ALGORITHMS, name].includes(lock.chosen))
        .map(({ name, own, colour }) =>
          dots(
            name,
            colour,
            meterPoints(own, metric, column).map((point, i) =>
              winners.has(own[i]) ? { ...point, symbolSize: size + 4 } : { ...point, itemStyle: { opacity: 0.5 } },
            ),
            size - 1,
          ),
        ),
    ),
  };
}

/** By Fisher's transformation, at 5%. */
const isSignificant = ({ correlation, meters }) =>
  Math.atanh(Math.min(1, Math.abs(correlation))) * Math.sqrt(meters - 3) > 1.96;

function agreementOverMeters(pairs, labelOf) {
  return correlationMap(
    pairs.map((pair) => ({ ...pair, shown: isSignificant(pair) ? pair.correlation : NaN })),
    "shown",
    labelOf,
  );
}

function metricsOverMeters(source) {
  const map = agreementOverMeters(
    source.table("meter-correlations").filter((pair) => pair.between === "metrics"),
    String,
  );
  return (
    map && {
      title: "Do the metrics find the same meters hard?",
      wide: map.count > 12,
      height: Math.max(360, 150 + 12 * map.count),
      caption:
        "Correlation of two metrics over the meters, for the recommended technique. A blank cell is not significant at 5%.",
      chart: map.chart,
    }
  );
}

function techniquesOverMeters(source, metric) {
  const map = agreementOverMeters(
    source.table("meter-correlations").filter((pair) => pair.between === "techniques" && pair.given === metric.name),
    (id) => `${source.byId.get(id).rank}. ${source.algorithm(source.byId.get(id))}`,
  );
  return (
    map && {
      title: "Do the techniques find the same meters hard?",
      wide: map.count > 12,
      height: Math.max(360, 190 + 14 * map.count),
      caption: `Correlation of two techniques' ${metric.name} over the meters. Near 1, the meter decides the score more than the technique does.`,
      chart: map.chart,
    }
  );
}

/** How single techniques' scores follow entropy, after the dissertation's chapter 3. */
export function techniqueEntropyFigures(view, section) {
  const { metric, rows } = meterRanges(view);
  const algorithms = rangesByAlgorithm(
    view.source,
    rows.filter((row) => isNumber(row.entropy)),
  );
  // A lone technique's scores are the best ones, which are drawn already.
  if (algorithms.length === 0 || overAll(rows).every((row) => row.techniques < 2)) return [];
  return [scoreByEntropy(view, section, metric, algorithms), entropyCorrelations(view.source, metric)];
}

function scoreByEntropy(view, section, metric, algorithms) {
  const names = algorithms.map(({ name }) => name);
  const { chosen, control } = view.choose(
    "entropy-algorithm",
    "Algorithm",
    names.length > 1 ? [ALL_ALGORITHMS, ...names] : names,
    String,
    { section },
  );
  const drawn = algorithms.filter(({ name }) => [ALL_ALGORITHMS, name].includes(chosen));
  const { axis, remark } = meterScoreAxis(
    metric,
    drawn.flatMap(({ own }) => own),
    "score",
  );
  return {
    title: `${metric.name} against entropy, without hindsight`,
    controls: [control],
    height: 340,
    caption: `A dot is one series under an algorithm's leading technique.${remark}`,
    chart: plot(
      valueAxis("Sample entropy"),
      axis,
      drawn.map(({ name, own, colour }) =>
        dots(name, colour, meterPoints(own, metric, "score", "entropy"), meterDotSize(own)),
      ),
    ),
  };
}

function entropyCorrelations(source, metric) {
  const rows = thinned(
    sortBy(
      source
        .under("meter-variation", metric)
        .filter(
          (row) => isNumber(row.entropyCorrelation) && source.byId.get(row.technique).shown.technique === row.technique,
        ),
      (row) => row.entropyCorrelation,
    ),
    200,
  );
  const algorithmOf = (row) => source.algorithm(source.byId.get(row.technique));
  return (
    rows.length > 1 && {
      title: `How closely each technique's ${metric.name} follows entropy`,
      height: 370,
      caption: "A bar is a technique's correlation of the two, over all the series.",
      chart: plot(
        categoryAxis(
          "Techniques",
          rows.map((_, i) => i + 1),
          { dense: true },
        ),
        zeroAxis("Correlation"),
        distinct(rows.map(algorithmOf)).map((name) =>
          bars(
            name,
            colourOf("algorithm", name),
            rows.map((row) => ({
              value: algorithmOf(row) === name ? row.entropyCorrelation : NaN,
              tip: [...source.describe(source.byId.get(row.technique)), number(row.entropyCorrelation)],
            })),
            { stack: "all" },
          ),
        ),
      ),
    }
  );
}
