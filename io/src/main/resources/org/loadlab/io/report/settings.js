import { heatMap, rowsHigh } from "./charts.js";
import { whatIsBetter, withUnit } from "./format.js";
import { lossOf } from "./model.js";
import { distinct, groupBy, isNumber, sortBy } from "./stats.js";

const MOST_SETTING_MAPS = 6;

/** An algorithm's name and settings, from its label, such as `svr(cost=10, gamma=0.1)`. */
function settingsOf(label) {
  const [, name = label, details] = /^([^(]+)\((\w+=.*)\)$/.exec(label) ?? [];
  // A setting's own value may hold commas, within brackets.
  const pairs = details?.match(/\w+=(?:[[{(].*?[\]})](?=, \w+=|$)|[^,]*)/g) ?? [];
  return { name, settings: new Map(pairs.map((pair) => pair.split(/=(.*)/, 2))) };
}

/** A map for each algorithm that was tried with several values of two settings, after Wijaya and others. */
export function settingFigures(view, section) {
  // Settings that score the same each have their cell.
  const cases = view.scored
    .flatMap((technique) => technique.twins)
    .map((technique) => ({ technique, ...settingsOf(view.source.algorithm(technique)) }));
  return [...groupBy(cases, (one) => one.name)]
    .map(([name, some]) => settingMap(view, section, name, some))
    .filter(Boolean)
    .slice(0, MOST_SETTING_MAPS);
}

function settingMap(view, section, name, cases) {
  const { source, metric } = view;
  const valuesOf = (key) =>
    sortBy(distinct(cases.map((one) => one.settings.get(key)).filter(Boolean)), (value) =>
      isNumber(Number(value)) ? Number(value) : value.length,
    );
  const varied = distinct(cases.flatMap((one) => [...one.settings.keys()])).filter((key) => valuesOf(key).length > 1);
  if (varied.length < 2) return null;
  const [down, across] = varied;
  const [rows, columns] = [down, across].map(valuesOf);
  const cells = groupBy(
    sortBy(cases, (one) => lossOf(one.technique, metric)),
    ({ settings }) => `${settings.get(down)}\n${settings.get(across)}`,
  );
  const deviations = new Map(source.under("meter-variation", metric).map((row) => [row.technique, row.deviation]));
  const measures = [
    { name: metric.name, of: (technique) => technique[metric.key], better: metric.better },
    cases.some((one) => deviations.has(one.technique.technique)) && {
      name: "Its standard deviation over meters",
      of: (technique) => deviations.get(technique.technique),
      better: "lower",
    },
  ].filter(Boolean);
  const { chosen, control } = view.choose(`settings-${name}`, "Show", measures, (some) => some.name, { section });
  const valueAt = (x, y) => {
    const best = cells.get(`${rows[y]}\n${columns[x]}`)?.[0];
    return best && chosen.of(best.technique);
  };
  const several = [...cells.values()].some((some) => some.length > 1);
  return {
    title: `${name}: ${down} against ${across}`,
    controls: [control],
    height: Math.max(300, 40 + rowsHigh(rows.length, 30)),
    caption: `${chosen.better === "nearer-zero" ? `Darker is higher, and ${whatIsBetter(metric)}` : "Darker is better"}.${several ? " A cell shows its best technique." : ""} If the best lies at an edge, try values beyond it.`,
    chart: heatMap(columns, rows, valueAt, {
      title: withUnit(chosen === measures[0] ? metric.name : "Deviation", metric.unit),
      xName: across,
      yName: down,
      reversed: chosen.better === "lower",
    }),
  };
}
