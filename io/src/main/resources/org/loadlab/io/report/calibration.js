import { categoryAxis, markedLine, plot, zeroAxis } from "./charts.js";
import { table } from "./dom.js";
import { drawnTechniques } from "./forecasts.js";
import { number, percent } from "./format.js";
import { groupBy, isNumber, most, sortBy, sum } from "./stats.js";

/** An axis that reaches less far would make a fault of every small gap, in points. */
const LEAST_GAP = 5;

/** Of the study's quantiles, or else of the intervals that `loadlab forecast` would give. */
export function calibrationFigures(source) {
  const own = drawnTechniques(source, "quantile-coverage").map((one) => ({ ...one, ...ofQuantiles(one.rows) }));
  const techniques =
    own.length > 0
      ? own
      : drawnTechniques(source, "conformal-coverage").map((one) => ({ ...one, ...ofIntervals(one.rows) }));
  if (techniques.length === 0) return [];
  const whose =
    own.length > 0 ? "the study's quantiles" : "those that loadlab forecast gives, each made from earlier errors alone";
  return [quantileGaps(techniques), intervalTable(techniques, whose)];
}

const shareReached = (rows, countOf) => sum(rows.map(countOf)) / sum(rows.map((row) => row.points));

function ofQuantiles(rows) {
  const share = (row) => ({ promised: row.high - row.low, reached: row.covered / row.points });
  return {
    levels: rows.filter((row) => row.low === 0).map(share),
    widths: sortBy(rows.filter((row) => row.low > 0).map(share), (one) => one.promised),
  };
}

/** An older folder does not say on which side the misses fell, and so has no levels. */
function ofIntervals(rows) {
  const widths = sortBy([...groupBy(rows, (row) => row.nominal)], ([nominal]) => nominal);
  const ends = widths.flatMap(([nominal, some]) => [
    { promised: (1 - nominal) / 2, reached: shareReached(some, (row) => row.below) },
    { promised: (1 + nominal) / 2, reached: shareReached(some, (row) => row.below + row.covered) },
  ]);
  return {
    levels: isNumber(rows[0].below) ? sortBy(ends, (end) => end.promised) : [],
    widths: widths.map(([promised, some]) => ({ promised, reached: shareReached(some, (row) => row.covered) })),
  };
}

const promiseText = ({ promised }) => `${number(100 * promised)}%`;

function quantileGaps(techniques) {
  const { levels } = techniques[0];
  const gap = (level) => 100 * (level.reached - level.promised);
  const reach =
    LEAST_GAP *
    Math.max(
      1,
      Math.ceil(most(techniques.flatMap((one) => one.levels.map((level) => Math.abs(gap(level))))) / LEAST_GAP),
    );
  return (
    levels.length > 0 && {
      title: "Calibration of the quantiles",
      caption:
        "The load should lie below the 90% quantile 90% of the time. Above zero it did so more often, so that quantile was too high.",
      chart: plot(
        categoryAxis("Quantile", levels.map(promiseText), { dense: levels.length > 9 }),
        zeroAxis("Reached less promised (points)", { min: -reach, max: reach, interval: reach / 2 }),
        techniques.map((one, i) =>
          markedLine(
            one.name,
            one.colour,
            one.levels.map((level) => ({
              value: gap(level),
              tip: [one.name, `${percent(level.reached)} lay below the ${promiseText(level)} quantile`],
            })),
            { lineStyle: { width: i === 0 ? 2.4 : 1 }, z: i === 0 ? 4 : 3 },
          ),
        ),
      ),
    }
  );
}

function intervalTable(techniques, whose) {
  const { widths } = techniques[0];
  return (
    widths.length > 0 && {
      title: "Coverage of the intervals",
      wide: widths.length > 4,
      caption: `The share of actuals inside each central interval, over all meters and horizons. The bounds are ${whose}.`,
      node: table(
        [
          { title: "Algorithm", text: (one) => one.name },
          ...widths.map((width, place) => ({
            title: `${promiseText(width)} interval`,
            numeric: true,
            text: (one) => percent(one.widths[place]?.reached),
          })),
        ],
        techniques,
        (one) => one.technique.recommended,
      ),
    }
  );
}
