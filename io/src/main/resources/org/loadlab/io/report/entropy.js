import { dots, fencedAxis, line, plot, rankedBars, rowsHigh, shareAxis, valueAxis, zeroAxis } from "./charts.js";
import { BLUE, colourOf, INK } from "./colours.js";
import { number, percent, withUnit } from "./format.js";
import { thinned } from "./options.js";
import { groupBy, isNumber, least, most, sortBy } from "./stats.js";
import { techniqueEntropyFigures } from "./variety.js";

export function entropyFigures(view, section) {
  const { source } = view;
  const metric = [view.metric, source.metric(source.table("forecastability")[0]?.metric)].find(
    (some) => some && source.under("forecastability", some).length > 2,
  );
  if (!metric) return [];
  const all = source.under("forecastability", metric);
  const winners = sortBy([...groupBy(all, (row) => row.algorithm)], ([, rows]) => -rows.length);
  const fits = source.under("entropy-fit", metric);
  return [
    fits.length > 0 &&
      scatter(
        metric,
        all.filter((row) => isNumber(row.entropy)),
        fits[0],
      ),
    winners.length > 1 && {
      title: `Which algorithm is the best on a series, by ${metric.name}?`,
      height: rowsHigh(winners.length),
      caption: "The winner is picked with hindsight, on each series' own test.",
      chart: rankedBars(
        zeroAxis("Series won", { minInterval: 1 }),
        winners.map(([name, rows]) => ({ label: name, value: rows.length, colour: colourOf("algorithm", name) })),
      ),
    },
    fits.length > 1 && {
      title: "How much does entropy explain?",
      height: rowsHigh(fits.length),
      caption: "Over all series, those of one length, and those that one algorithm wins.",
      chart: rankedBars(
        shareAxis(`Variance of the best ${metric.name} explained (R²)`),
        fits.map((fit) => ({
          label: { all: "all series", length: `${fit.subset} steps`, algorithm: `won by ${fit.subset}` }[fit.by],
          value: fit.rSquared,
          colour: fit.by === "algorithm" ? colourOf("algorithm", fit.subset) : fit.by === "all" ? INK : BLUE,
          tip: [`${number(fit.series)} series`, `slope ${number(fit.slope)}`],
        })),
        percent,
      ),
    },
    ...techniqueEntropyFigures(view, section),
  ];
}

function scatter(metric, rows, fit) {
  const { axis, remark } = fencedAxis(
    withUnit(`Best ${metric.name}`, metric.unit),
    rows.map((row) => row.bestScore),
  );
  const ends = [least, most].map((end) => end(rows.map((row) => row.entropy)));
  const series = [...groupBy(thinned(rows, 4000), (row) => row.algorithm)].map(([name, some]) =>
    dots(
      name,
      colourOf("algorithm", name),
      some.map((row) => ({
        value: [row.entropy, row.bestScore],
        tip: [row.meter, `entropy ${number(row.entropy)}`, `${metric.name} ${number(row.bestScore)}`],
      })),
      rows.length > 300 ? 4 : 8,
    ),
  );
  return {
    title: "Entropy against forecastability",
    wide: true,
    height: 380,
    caption: `A dot is a series, coloured by the algorithm that did best on it. The straight line explains ${percent(fit.rSquared)} of the variance.${remark}`,
    chart: plot(valueAxis("Sample entropy (higher is less regular)"), axis, [
      ...series,
      line(
        "",
        INK,
        ends.map((x) => [x, fit.intercept + fit.slope * x]),
        { silent: true },
      ),
    ]),
  };
}
