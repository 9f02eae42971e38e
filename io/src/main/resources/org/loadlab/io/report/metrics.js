import { heatMap, rankedBars, rowsHigh, shareAxis } from "./charts.js";
import { BLUE } from "./colours.js";
import { number, percent } from "./format.js";
import { distinct, sortBy } from "./stats.js";

export function metricFigures({ source }) {
  const isShown = (id) => source.byId.get(id).shown.technique === id;
  const metrics = correlationMap(source.table("metric-correlations"), "spearman", String);
  const techniques = correlationMap(
    source.table("technique-correlations").filter(({ first, second }) => [first, second].every(isShown)),
    "pearson",
    (id) => `${source.byId.get(id).rank}. ${source.brief(source.byId.get(id))}`,
  );
  return [
    metrics && {
      title: "Do the metrics agree?",
      wide: metrics.count > 12,
      height: Math.max(320, 150 + 10.5 * metrics.count),
      chart: metrics.chart,
      caption:
        "Rank correlation of two metrics' scores over all techniques. Near 1 or −1, they order the techniques alike, and one of them is enough.",
    },
    regret(source),
    techniques &&
      source.metrics.length > 5 && {
        title: "Are the best techniques good in the same way?",
        height: 460,
        chart: techniques.chart,
        caption:
          "Correlation of two techniques' ranks over all metrics, each named by its plain rank. Near 1, they have the same strengths.",
      },
  ];
}

export function correlationMap(pairs, column, labelOf) {
  const names = distinct(pairs.flatMap((pair) => [pair.first, pair.second]));
  const values = new Map(
    pairs.flatMap((pair) =>
      [
        [pair.first, pair.second],
        [pair.second, pair.first],
      ].map((both) => [both.join("\n"), pair[column]]),
    ),
  );
  const labels = names.map(labelOf);
  return (
    names.length > 2 && {
      count: names.length,
      chart: heatMap(labels, labels, (x, y) => (x === y ? 1 : values.get(`${names[x]}\n${names[y]}`)), {
        title: "Correlation",
        signed: true,
        limits: [-1, 1],
        text: (value) => value.toFixed(2),
      }),
    }
  );
}

function regret(source) {
  const rows = sortBy(
    source.table("regret").filter((row) => /^P[TM]\./.test(row.metric) && row.bestScore > 0 && row.regret > 0),
    (row) => -row.regret / row.bestScore,
  );
  return (
    rows.length > 0 && {
      title: `The cost of choosing by ${rows[0].chosenBy}`,
      height: rowsHigh(rows.length, 20),
      caption:
        "Among the techniques of the longest test, by the penalties that it loses under. PT counts the steps at which load left a reserve around the forecast, and PM the energy; r10 is a reserve of 10%, and 1.2 weighs under-forecasts twice.",
      chart: rankedBars(
        shareAxis("Penalty above the least that a technique reached"),
        rows.map((row) => ({
          label: row.metric,
          value: row.regret / row.bestScore,
          colour: BLUE,
          tip: [
            `${row.metric}: ${number(row.score)} against ${number(row.bestScore)}`,
            `rank ${row.rank} of ${row.techniques}`,
          ],
        })),
        percent,
      ),
    }
  );
}
