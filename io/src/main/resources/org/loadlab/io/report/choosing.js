import { rankedBars, rowsHigh, shareAxis } from "./charts.js";
import { colourOf } from "./colours.js";
import { table } from "./dom.js";
import { number, percent } from "./format.js";
import { sortBy } from "./stats.js";

const POLICY_NAMES = {
  hindsight: "The winner of all steps, known only afterwards",
  keep: "Keep the first winner",
  weekly: "Choose again every week",
  monthly: "Choose again every four weeks",
  average: "Average the best three",
  online: "Mix the best five online",
};

function policyFigure(source) {
  const rows = source.table("choosing");
  return (
    rows.length > 0 && {
      title: "Ways of choosing",
      caption:
        "Each is scored on the last two thirds of the test, and chooses from earlier steps alone. Its distance from the first row is how much the winner's own score promises beyond it.",
      node: table(
        [
          { title: "Policy", text: (row) => POLICY_NAMES[row.policy] },
          { title: rows[0].metric, numeric: true, text: (row) => number(row.score) },
          { title: "Gain over keeping", numeric: true, text: (row) => number(row.gainOverKeep) },
        ],
        rows,
      ),
    }
  );
}

function memberFigure(source, techniques) {
  const rows = source.table("choices");
  const choosers = new Set(rows.map((row) => row.technique));
  const best = sortBy(techniques, ({ rank }) => rank).find(({ technique }) => choosers.has(technique));
  if (!best) return false;
  const weights = new Map();
  for (const row of rows.filter((row) => row.technique === best.technique)) {
    weights.set(row.member, (weights.get(row.member) ?? 0) + row.weight);
  }
  const all = [...weights.values()].reduce((sum, weight) => sum + weight);
  const items = [...weights]
    .map(([label, weight]) => ({ label, value: weight / all, colour: colourOf("algorithm", label) }))
    .sort((a, b) => b.value - a.value)
    .slice(0, 12);
  return {
    title: "What the fits chose",
    caption: `The share of the weight over all fits of ${source.label(best)}.`,
    height: rowsHigh(items.length),
    chart: rankedBars(shareAxis("Weight"), items, percent),
  };
}

export const choosingFigures = ({ source, techniques }) => [policyFigure(source), memberFigure(source, techniques)];
