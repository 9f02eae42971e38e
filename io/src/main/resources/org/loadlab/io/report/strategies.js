import { band, categoryAxis, markedLine, plot, rankAxis, valueAxis, zeroAxis } from "./charts.js";
import { colourOf } from "./colours.js";
import { duration, gapUnit, number, withUnit } from "./format.js";
import { lossOf, placeOf } from "./model.js";
import { groupBy, isNumber, least, most, ranksBy, sortBy } from "./stats.js";

const MOST_RANK_PATHS = 24;

const STRATEGIES = [
  { name: "sampleSize", title: "sampling", axis: "Meters read", text: number, limit: { down: "Fewest meters" } },
  { name: "clusterCount", title: "clustering", axis: "Clusters", text: number, limit: { up: "Most clusters" } },
  {
    name: "modelStep",
    title: "the model's step",
    axis: "Model step",
    text: duration,
    limit: { down: "Finest model step", up: "Coarsest model step" },
  },
];

export function strategyFigures(view) {
  return STRATEGIES.flatMap((strategy) => [
    impact(view, strategy),
    ...inverses(view, strategy),
    rankTrend(view, strategy),
  ]);
}

/** Each source's rows about one strategy. */
function bySource({ sources, metric }, table, strategy) {
  return sources
    .map((source) => ({
      name: source.name,
      colour: colourOf("source", source.name),
      rows: source.under(table, metric).filter((row) => row.decision === strategy.name && isNumber(row.size)),
    }))
    .filter(({ rows }) => rows.length > 1);
}

function sizeAxis(name, strategy, sizes) {
  const [min, max] = [least(sizes), most(sizes)];
  return valueAxis(`${name} (log scale)`, {
    type: "log",
    logBase: 2,
    min,
    max: max > min ? max : 2 * min,
    axisLabel: { formatter: (size) => strategy.text(Math.round(size)), hideOverlap: true },
  });
}

function impact(view, strategy) {
  const curves = bySource(view, "impact", strategy);
  const { metric } = view;
  const column = (rows, name) => rows.map((row) => row[name]);
  return (
    curves.length > 0 && {
      title: `Impact of ${strategy.title}`,
      caption: `How much worse ${metric.name} gets than without it; below zero is a gain. The line is the mean over techniques, and the band holds 80% of them.`,
      chart: plot(
        sizeAxis(
          strategy.axis,
          strategy,
          curves.flatMap(({ rows }) => column(rows, "size")),
        ),
        zeroAxis(withUnit(`Loss in ${metric.name}`, gapUnit(metric))),
        curves.flatMap(({ name, colour, rows }) => [
          band(colour, column(rows, "size"), column(rows, "low"), column(rows, "high")),
          markedLine(
            name,
            colour,
            rows.map((row) => ({
              value: [row.size, row.mean],
              tip: [
                name,
                `${strategy.name} ${row.option}`,
                `mean ${number(row.mean)}, median ${number(row.median)}`,
                ...(row.draws > 1 ? [`one draw in ten loses over ${number(row.unlucky)}`] : []),
              ],
            })),
          ),
        ]),
      ),
    }
  );
}

function inverses(view, strategy) {
  const reach = (row) => (isNumber(row.safeCrossing) ? row.safeCrossing : row.safeSize);
  return Object.entries(strategy.limit).map(([direction, title]) => {
    const curves = bySource(view, "impact-limits", strategy)
      .map((curve) => ({ ...curve, rows: curve.rows.filter((row) => row.direction === direction) }))
      .filter(({ rows }) => rows.length > 0);
    return (
      curves.some(({ rows }) => rows.some((row) => isNumber(row.safeCrossing))) && {
        title: `${title} for a given tolerance`,
        caption:
          "Read off the mean impact over techniques, between the options that were tried, and no further. Where samples were drawn repeatedly, it holds for nine draws in ten.",
        chart: plot(
          zeroAxis(withUnit(`Tolerated loss in ${view.metric.name}`, gapUnit(view.metric))),
          sizeAxis(
            title,
            strategy,
            curves.flatMap(({ rows }) => rows.map(reach)),
          ),
          curves.map(({ name, colour, rows }) =>
            markedLine(
              name,
              colour,
              rows.map((row) => ({
                value: [row.tolerance, reach(row)],
                tip: [
                  name,
                  `within ${number(row.tolerance)}: about ${strategy.text(reach(row))}`,
                  `nearest option tried: ${row.safeOption}`,
                ],
              })),
            ),
          ),
        ),
      }
    );
  });
}

function rankTrend(view, strategy) {
  const { source, metric } = view;
  const decision = source.decision(strategy.name);
  const families = decision ? view.families(decision) : [];
  if (families.length < 2) return null;
  const ranks = new Map(
    [...groupBy(families.flat(), (technique) => placeOf(technique, decision)).values()].flatMap((some) => [
      ...ranksBy(some, (technique) => lossOf(technique, metric)),
    ]),
  );
  const shown = sortBy(families, (family) => least(family.map((technique) => ranks.get(technique)))).slice(
    0,
    MOST_RANK_PATHS,
  );
  return {
    title: `Does ${strategy.title} change which technique wins?`,
    caption: `A line is one technique on ${source.name}, ranked by ${metric.name} at each option. Lines that cross mean that the choice must be made again.`,
    chart: plot(
      categoryAxis(strategy.name, decision.options),
      rankAxis("Rank", { inverse: true }),
      shown.map((family) =>
        markedLine(
          source.algorithm(family[0]),
          colourOf("algorithm", source.algorithm(family[0])),
          family.map((technique) => ({
            value: [placeOf(technique, decision), ranks.get(technique)],
            tip: [...source.describe(technique), `rank ${ranks.get(technique)}`],
          })),
        ),
      ),
    ),
  };
}
