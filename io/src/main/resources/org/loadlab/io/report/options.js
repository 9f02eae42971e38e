import {
  bars,
  boxes,
  categoryAxis,
  dots,
  line,
  plot,
  rankedBars,
  rowsHigh,
  scoreAxis,
  shareAxis,
  stackedShares,
  valueAxis,
  zeroAxis,
} from "./charts.js";
import { AMBER, BLUE, GREY, optionColour, ORANGE } from "./colours.js";
import { number, percent, whatIsBetter } from "./format.js";
import { lossOf, placeOf } from "./model.js";
import { least, range, sortBy } from "./stats.js";

const MOST_FAMILIES = 200;
const BINS = 30;

export function optionFigures(view, section) {
  const { source, metric, scored } = view;
  if (scored.length < 2) return [];
  const { chosen: decision, control } = view.choose("trend", "Decision", source.decisions, (some) => some.name, {
    section,
    fallback: weightiest(view),
  });
  return [
    distribution(metric, scored),
    monotonicity(source, metric),
    source.decisions.length > 1 && trend(view, decision, control),
    wins(view, decision),
    competition(view),
  ];
}

/** The decision that matters most, which is the first worth looking at. */
export function weightiest({ source, metric }) {
  return (
    source.decision(sortBy(source.under("importance", metric), (row) => -row.lmg)[0]?.decision) ?? source.decisions[0]
  );
}

/** Those of some techniques that have an option, and do not ignore its decision. */
export const withOption = (source, techniques, decision, place) =>
  techniques.filter(
    (technique) =>
      !source.ignores(technique, decision) && technique.twins.some((twin) => placeOf(twin, decision) === place),
  );

/** An even choice from a long list. */
export const thinned = (items, count) =>
  range(Math.min(count, items.length)).map(
    (i) => items[Math.floor((i * items.length) / Math.min(count, items.length))],
  );

function distribution(metric, scored) {
  const { axis, from, to, remark } = scoreAxis(metric, scored);
  if (scored.length < 8 || from === to) return null;
  const width = (to - from) / BINS;
  const counts = range(BINS).map(() => 0);
  scored
    .map((technique) => technique[metric.key])
    .filter((score) => score >= from && score <= to)
    .forEach((score) => counts[Math.min(BINS - 1, Math.floor((score - from) / width))]++);
  const data = counts.map((count, i) => ({
    value: [from + (i + 0.5) * width, count],
    tip: [`${number(from + i * width)} to ${number(from + (i + 1) * width)}`, `${count} techniques`],
  }));
  return {
    title: `Spread of ${metric.name}`,
    caption: `Over ${number(scored.length)} techniques; ${whatIsBetter(metric)}.${remark}`,
    chart: plot(valueAxis(axis.name), zeroAxis("Techniques", { minInterval: 1 }), [
      bars("", BLUE, data, { barCategoryGap: "8%" }),
    ]),
  };
}

function trend(view, decision, control) {
  const { source, metric, scored } = view;
  const { axis, remark } = scoreAxis(metric, scored);
  const families = thinned(view.families(decision), MOST_FAMILIES);
  const paths = families.flatMap((family) => [
    ...family.map((technique) => [placeOf(technique, decision), technique[metric.key]]),
    [0, NaN],
  ]);
  const groups = decision.options.map((_, place) =>
    withOption(source, scored, decision, place).map((technique) => technique[metric.key]),
  );
  return {
    title: `${metric.name} by ${decision.name}`,
    controls: [control],
    height: 340,
    caption: `A box holds the middle half of an option's techniques, and its median. A grey line joins techniques that differ in ${decision.name} alone.${source.techniques.some((some) => source.ignores(some, decision)) ? " Those that ignore it are left out." : ""}${remark}`,
    chart: plot(categoryAxis(decision.name, decision.options), axis, [
      line("", GREY, paths, { silent: true, lineStyle: { width: 0.7, opacity: families.length > 40 ? 0.35 : 0.8 } }),
      boxes(decision.options, groups, (place) => optionColour(decision, place)),
    ]),
  };
}

function wins(view, decision) {
  const families = view.families(decision);
  const shares = decision.options.map(() => 0);
  for (const family of families) {
    const best = least(family.map((technique) => lossOf(technique.shown, view.metric)));
    const winners = family.filter((technique) => lossOf(technique.shown, view.metric) === best);
    winners.forEach((technique) => (shares[placeOf(technique, decision)] += 1 / winners.length / families.length));
  }
  return (
    families.length > 2 &&
    shares.length <= 40 && {
      title: `How often each option of ${decision.name} wins`,
      height: rowsHigh(shares.length, shares.length > 10 ? 18 : 32),
      caption: `In ${number(families.length)} comparisons where it makes a difference, with every other decision held still. Options that tie share the win.`,
      chart: rankedBars(
        shareAxis("Share of the comparisons won"),
        shares.map((value, place) => ({
          label: decision.options[place],
          value,
          colour: optionColour(decision, place),
        })),
        percent,
      ),
    }
  );
}

function monotonicity(source, metric) {
  const rows = source.under("monotonicity", metric).filter((row) => row.flat < 1);
  const courses = { falling: BLUE, flat: GREY, turning: AMBER, rising: ORANGE };
  return (
    rows.length > 0 && {
      title: `Does ${metric.name} rise or fall as an amount grows?`,
      height: Math.max(220, rowsHigh(rows.length)),
      caption:
        "With every other decision held still. Turning means that it does both, and flat that the algorithm ignores it.",
      chart: stackedShares(
        "Share of the comparisons",
        rows.map((row) => row.decision),
        Object.entries(courses).map(([name, colour]) => ({ name, colour, share: (i) => rows[i][name] })),
      ),
    }
  );
}

function competition(view) {
  const { source, metric } = view;
  const decision = source.decision("algorithm");
  const all = decision ? view.families(decision) : [];
  if (all.length < 3) return null;
  const families = thinned(
    sortBy(all, (family) => least(family.map((technique) => lossOf(technique, metric)))),
    2 * MOST_FAMILIES,
  );
  const { axis, remark } = scoreAxis(metric, families.flat());
  const series = decision.options.map((name, place) =>
    dots(
      name,
      optionColour(decision, place),
      families.flatMap((family, i) =>
        family
          .filter((technique) => placeOf(technique, decision) === place)
          .map((technique) => ({ value: [i + 1, technique[metric.key]], technique })),
      ),
      families.length > 60 ? 4 : 9,
    ),
  );
  return {
    title: "Algorithms in competition",
    wide: true,
    height: 340,
    caption: `Each column is one setting of the other decisions, with a dot for each algorithm; ${whatIsBetter(metric)}.${remark}`,
    chart: plot(
      valueAxis("Settings of the other decisions, best first", {
        min: 0,
        max: families.length + 1,
        minInterval: 1,
        splitLine: { show: false },
      }),
      axis,
      series,
      { tip: techniqueTip(source, metric) },
    ),
  };
}

/** The tooltip of an item that carries its technique. */
export const techniqueTip =
  (source, metric) =>
  ({ data: { technique } }) => [...source.describe(technique), `${metric.name} ${number(technique[metric.key])}`];
