import { bars, categoryAxis, heatMap, plot, rankedBars, rowsHigh, shareAxis, stackedShares } from "./charts.js";
import { colourOf } from "./colours.js";
import { el, table } from "./dom.js";
import { gapUnit, listed, number, percent, withUnit } from "./format.js";
import { distinct, groupBy, most, sortBy } from "./stats.js";

const SHARE = "Share of the explained variance";

export function importanceFigures(view, section) {
  const { source, metric } = view;
  const idle = source.stakes.filter((stake) => stake.families === 0).map((stake) => stake.decision);
  const shares = sortBy(
    source.under("importance", metric).filter((row) => !idle.includes(row.decision)),
    (row) => -row.lmg,
  );
  if (shares.length < 2) return [stakes(source)];
  return [
    stakes(source),
    {
      title: `Importance of each decision to ${metric.name}`,
      height: rowsHigh(shares.length, 30),
      caption: `Over the whole grid, where an algorithm that ignores a decision lowers its share. One at a time, the decisions explain ${percent(shares[0].rSquared)} of the variance; the bars share that out (LMG).`,
      chart: rankedBars(
        shareAxis(SHARE),
        shares.map((row) => ({ label: row.decision, value: row.lmg, colour: colourOf("decision", row.decision) })),
        percent,
      ),
    },
    interactions(
      source,
      metric,
      shares.map((row) => row.decision),
    ),
    acrossMetrics(source),
    lockedIn(view, section, shares),
  ];
}

function stakes(source) {
  const [metric] = source.metrics;
  const gap = (title, key) => ({
    title: withUnit(title, gapUnit(metric)),
    numeric: true,
    text: (stake) => number(stake[key]),
  });
  return (
    source.stakes.length > 1 && {
      title: "What each decision is worth where it applies",
      wide: true,
      caption: `The gap in ${metric.name} between a decision's best option and its worst, with every other decision held still. Techniques that ignore the decision are not counted.`,
      node: table(
        [
          { title: "Decision", text: (stake) => stake.decision },
          gap("Median gap", "typical"),
          gap("Widest gap", "largest"),
          { title: "Comparisons", numeric: true, text: (stake) => number(stake.families) },
          { title: "Ignored by", text: (stake) => el("span", { className: "label" }, listed(stake.ignoredBy) || "–") },
        ],
        source.stakes,
      ),
    }
  );
}

/** Each decision as a part of stacked bars, given the importance rows of each bar. */
export function decisionParts(groups) {
  return distinct(
    groups
      .flat()
      .filter((row) => row.lmg > 0)
      .map((row) => row.decision),
  ).map((name) => ({
    name,
    colour: colourOf("decision", name),
    share: (i) => groups[i].find((row) => row.decision === name)?.lmg,
  }));
}

/** Whether stacked bars of these importance rows would all be of one colour. */
export const oneDecisionRules = (groups) =>
  decisionParts(groups).some((part) => groups.every((_, i) => part.share(i) > 0.97));

function interactions(source, metric, names) {
  const pairs = source.under("interactions", metric);
  const shareOf = (a, b) =>
    pairs.find((pair) => [pair.decision, pair.other].every((name) => name === a || name === b))?.share;
  return (
    names.length > 2 && {
      title: "Interactions",
      height: rowsHigh(names.length, 30),
      caption:
        "The further share of all the variance that a pair explains together. Where it is large, the best option of one depends on the other.",
      chart: heatMap(names.slice(0, -1), names.slice(1), (x, y) => (x <= y ? shareOf(names[x], names[y + 1]) : NaN), {
        title: "Share",
        limits: [0, most([0.05, ...pairs.map((pair) => pair.share)])],
        text: percent,
      }),
    }
  );
}

function acrossMetrics(source) {
  const groups = groupBy(source.table("importance"), (row) => row.metric);
  const names = [...groups.keys()];
  return (
    names.length > 1 &&
    !oneDecisionRules([...groups.values()]) && {
      title: "Importance under every metric",
      wide: names.length > 8,
      height: 330,
      caption: "Where the bars differ, what matters depends on how error is measured.",
      chart: plot(
        categoryAxis("", names, names.length > 20 ? { axisLabel: { rotate: 60, fontSize: 10 } } : {}),
        shareAxis(SHARE, { max: 1 }),
        decisionParts([...groups.values()]).map((part) =>
          bars(
            part.name,
            part.colour,
            names.map((name, i) => ({
              value: part.share(i) ?? 0,
              tip: [name, `${part.name}: ${percent(part.share(i))}`],
            })),
            { stack: "all", barMaxWidth: 60 },
          ),
        ),
      ),
    }
  );
}

function lockedIn(view, section, shares) {
  const locks = groupBy(view.source.under("locked-importance", view.metric), (row) => row.locked);
  if (locks.size === 0) return null;
  const { chosen, control } = view.choose(
    "locked",
    "Lock in",
    shares.map((row) => row.decision).filter((name) => locks.has(name)),
    String,
    { section },
  );
  const options = groupBy(locks.get(chosen), (row) => row.option);
  return {
    title: `Importance once ${chosen} is locked in`,
    controls: [control],
    wide: true,
    height: rowsHigh(options.size),
    caption: "What a study that had tried only this option would have found to matter.",
    chart: stackedShares(SHARE, [...options.keys()], decisionParts([...options.values()])),
  };
}
