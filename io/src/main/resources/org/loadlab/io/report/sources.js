import { dots, plot, rankAxis, rowsHigh, stackedShares } from "./charts.js";
import { colourOf } from "./colours.js";
import { table } from "./dom.js";
import { gapUnit, number, withUnit } from "./format.js";
import { decisionParts } from "./importance.js";
import { lossOf } from "./model.js";
import { thinned } from "./options.js";
import { groupBy, mean, ranksBy } from "./stats.js";

export function sourceFigures(view, section) {
  const { sources, metric } = view;
  if (sources.length < 2) return [];
  const shares = sources.map((source) => source.under("importance", metric));
  return [
    shares.flat().length > sources.length && {
      title: `What matters to ${metric.name} on each source`,
      height: Math.max(340, rowsHigh(sources.length)),
      caption: "Where the bars differ, a lesson from one source does not carry over.",
      chart: stackedShares(
        "Share of the explained variance",
        sources.map((source) => source.name),
        decisionParts(shares),
      ),
    },
    rankAgainstRank(view, section),
    transfer(view),
  ];
}

function rankAgainstRank(view, section) {
  const { source, metric } = view;
  const others = view.sources.filter((other) => other !== source && other.metric(metric.name));
  if (others.length === 0) return null;
  const { chosen: other, control } = view.choose("other-source", "Against", others, (some) => some.name, { section });
  const common = view.scored.filter((technique) => other.byId.has(technique.technique));
  const own = ranksBy(common, (technique) => lossOf(technique, metric));
  const theirs = ranksBy(common, (technique) => lossOf(other.byId.get(technique.technique), other.metric(metric.name)));
  const series = [...groupBy(thinned(common, 3000), (technique) => source.algorithm(technique))].map(([name, some]) =>
    dots(
      name,
      colourOf("algorithm", name),
      some.map((technique) => ({
        value: [own.get(technique), theirs.get(technique)],
        tip: source.describe(technique),
      })),
      common.length > 300 ? 3 : 8,
    ),
  );
  return (
    common.length > 2 && {
      title: `Rank on ${source.name} against rank on ${other.name}`,
      controls: [control],
      height: 340,
      caption: `A dot is a technique, ranked by ${metric.name}. Those at the lower left are good on both.`,
      chart: plot(rankAxis(`Rank on ${source.name}`), rankAxis(`Rank on ${other.name}`), series),
    }
  );
}

function transfer(view) {
  const metric = view.transfer.some((row) => row.metric === view.metric.name)
    ? view.metric
    : view.source.metric(view.transfer[0]?.metric);
  if (!metric) return null;
  const pairs = [
    ...groupBy(
      view.transfer.filter((row) => row.metric === metric.name),
      (row) => `${row.chosenOn}\n${row.source}`,
    ).values(),
  ];
  const loss = withUnit("loss", gapUnit(metric));
  const describe = (id) => view.sources[0].label(view.sources[0].byId.get(id));
  return {
    title: `What is lost in ${metric.name} by choosing elsewhere`,
    wide: true,
    caption:
      "A loss is a technique's score less that of the source's own technique in the same place. One size fits all is the best sum of ranks over the sources.",
    node: table(
      [
        { title: "Chosen on", text: ([first]) => first.chosenOn || "all (one size fits all)" },
        { title: "Used on", text: ([first]) => first.source },
        { title: "The winner", text: ([first]) => describe(first.technique) },
        { title: "Its rank there", numeric: true, text: ([first]) => number(first.localRank) },
        { title: `Its ${loss}`, numeric: true, text: ([first]) => number(first.impact) },
        {
          title: `Mean ${loss} of the best ${pairs[0].length}`,
          numeric: true,
          text: (rows) => number(mean(rows.map((row) => row.impact))),
        },
      ],
      pairs,
      ([first]) => first.chosenOn === "",
    ),
  };
}
