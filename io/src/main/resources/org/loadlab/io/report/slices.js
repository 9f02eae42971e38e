import { dots, line, plot, rankedBars, rowsHigh, stackedShares, valueAxis, zeroAxis } from "./charts.js";
import { BLUE, GREEN, GREY, INK } from "./colours.js";
import { table } from "./dom.js";
import { number, percent } from "./format.js";
import { decisionParts, oneDecisionRules } from "./importance.js";
import { thinned } from "./options.js";
import { distinct, groupBy, least, most, sortBy } from "./stats.js";

const NAMES = {
  day: "kind of day",
  daily: "daily cycle",
  weekly: "weekly cycle",
  seasonal: "seasonal cycle",
  weather: "response to temperature",
};

export function sliceFigures(view, section) {
  const { source } = view;
  return [
    ...importanceBySlice(view, section),
    ...source.table("trait-choice-fit").map(choiceByTraits),
    ...source.table("trait-score-fit").map((fit) => scoreByTraits(fit, source.table("trait-scores"))),
  ];
}

function importanceBySlice(view, section) {
  const kinds = groupBy(view.source.table("slice-importance"), (row) => NAMES[row.by] ?? row.by);
  if (kinds.size === 0) return [];
  const { chosen, control } = view.choose("slice", "Slice by", [...kinds.keys()], String, { section });
  const rows = kinds.get(chosen);
  const slices = groupBy(rows, (row) => row.slice);
  const decisions = distinct(sortBy(rows, (row) => -row.lmg).map((row) => row.decision));
  const cell = (own, decision) => {
    const row = own.find((some) => some.decision === decision);
    return row ? `${row.bestOption} (${number(row.gap)})` : "–";
  };
  return [
    {
      title: `The best options, by ${chosen}`,
      controls: [control],
      wide: true,
      caption: `The option with the best mean ${rows[0].metric} in each slice, and in brackets its lead over the worst. Meters are sliced into thirds by a trait. No difference is tested.`,
      node: table(
        [
          { title: "Slice", text: ([name]) => name },
          ...decisions.slice(0, 6).map((decision) => ({ title: decision, text: ([, own]) => cell(own, decision) })),
        ],
        [...slices],
      ),
    },
    decisions.length > 1 &&
      !oneDecisionRules([...slices.values()]) && {
        title: `Importance of each decision, by ${chosen}`,
        wide: true,
        height: rowsHigh(slices.size),
        caption: `What a study of this slice alone would have found to matter to ${rows[0].metric}.`,
        chart: stackedShares(
          "Share of the explained variance",
          [...slices.keys()],
          decisionParts([...slices.values()]),
        ),
      },
  ];
}

function choiceByTraits(fit) {
  return {
    title: "Do a meter's traits tell its best algorithm?",
    caption: `Over ${number(fit.meters)} meters, each chosen for by a model of the others. The traits gain ${number(fit.gain)} (90% interval: ${number(fit.low)} to ${number(fit.high)}). They find the best for ${percent(fit.hits)} of the meters, and one size for ${percent(fit.oneSizeHits)}. Hindsight flatters, and cannot be had.`,
    chart: rankedBars(zeroAxis(`Mean ${fit.metric}`), [
      { label: "one size for all", value: fit.oneSize, colour: BLUE },
      { label: "by traits", value: fit.byTraits, colour: GREEN },
      { label: "with hindsight", value: fit.hindsight, colour: GREY },
    ]),
  };
}

function scoreByTraits(fit, meters) {
  const ends = [least, most].map((end) => end(meters.map((row) => row.predictedScore)));
  return {
    title: "Do they tell how well it can be forecast?",
    caption: `A dot is a meter, predicted by a model of the others, and on the line if that was right. Against one figure for all, the R² of the logarithms is ${percent(fit.rSquared)}.`,
    chart: plot(valueAxis(`${fit.metric} predicted from the traits`), valueAxis(`Best ${fit.metric}`), [
      dots(
        "",
        BLUE,
        thinned(meters, 4000).map((row) => ({
          value: [row.predictedScore, row.bestScore],
          tip: [row.meter, `predicted ${number(row.predictedScore)}`, `best ${number(row.bestScore)}`],
        })),
      ),
      line(
        "",
        INK,
        ends.map((x) => [x, x]),
        { silent: true },
      ),
    ]),
  };
}
