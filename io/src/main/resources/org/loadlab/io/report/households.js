import { heatMap, rowsHigh } from "./charts.js";
import { number, percent } from "./format.js";
import { distinct, groupBy } from "./stats.js";

const MOST_MAPPED_METERS = 80;

/** A bias near zero can change by hundreds of percent, which would drain the colour from the other metrics. */
const FULL_GAIN = 0.1;

const WHOLE_HOME_RIVALS = [
  { column: "gain", name: "the same algorithm" },
  { column: "gainOverBest", name: "the best algorithm" },
];

const LEADS = [
  { column: "MCC", name: "largest cross-correlation (MCC)", signed: true, text: (value) => value.toFixed(2) },
  { column: "LCC", name: "its lag in steps (LCC)", signed: true, text: number },
  { column: "MMI", name: "largest mutual information in bits (MMI)", signed: false, text: (value) => value.toFixed(2) },
  { column: "LMI", name: "its lag in steps (LMI)", signed: true, text: number },
];

export function householdFigures(view, section) {
  return [applianceGains(view, section), leaders(view, section)];
}

function applianceGains(view, section) {
  const gains = view.source.table("appliance-gains");
  if (gains.length === 0) return null;
  const rivalled = gains.some((row) => row.bestAlgorithm && row.bestAlgorithm !== row.algorithm);
  const metrics = distinct(gains.map((row) => row.metric)).slice(0, 10);
  const nameOf = (row) =>
    `${row.appliance} · ${row.algorithm}${row.applianceAlgorithm === row.algorithm ? "" : ` + ${row.applianceAlgorithm}`}`;
  const all = [...groupBy(gains, (row) => row.technique).values()];
  const rows = all.filter((some) => some.some((row) => row.gain !== 0)).slice(0, 80);
  const unchanged = distinct(
    all.filter((some) => some.every((row) => row.gain === 0)).map(([first]) => first.algorithm),
  );
  const { chosen, control } = view.choose(
    "appliance-rival",
    "Against",
    WHOLE_HOME_RIVALS.slice(0, rivalled ? 2 : 1),
    (rival) => rival.name,
    { section },
  );
  return (
    rows.length > 0 && {
      title: "Gain from forecasting an appliance apart from its home",
      controls: [control],
      wide: true,
      height: rowsHigh(rows.length, 22),
      caption: `The improvement over forecasting the same homes whole, with ${chosen.name}${chosen.column === "gain" ? "" : ` for them by each metric (${distinct(gains.map((row) => row.bestAlgorithm)).join(" or ")})`}. Blue is better apart. After a plus sign comes the appliance's own algorithm.${unchanged.length ? ` Taking one apart changes nothing with ${unchanged.join(" or ")}.` : ""}`,
      chart: heatMap(
        metrics,
        rows.map(([first]) => `${nameOf(first)} (${first.homes} homes)`),
        (x, y) => rows[y].find((row) => row.metric === metrics[x])?.[chosen.column],
        { title: "Gain", signed: true, text: percent, length: 70, limits: [-FULL_GAIN, FULL_GAIN] },
      ),
    }
  );
}

function leaders(view, section) {
  const all = view.source.table("leaders");
  if (all.length === 0) return null;
  const pairs = all.filter((pair) => ["step", "from", "to"].every((column) => pair[column] === all[0][column]));
  const meters = distinct(pairs.map((pair) => pair.meter)).slice(0, MOST_MAPPED_METERS);
  const byPair = new Map(pairs.map((pair) => [`${pair.meter}\n${pair.other}`, pair]));
  const { chosen, control } = view.choose("lead", "Show", LEADS, (lead) => lead.name, { section });
  return {
    title: "Which meters lead which",
    controls: [control],
    wide: true,
    height: Math.max(380, rowsHigh(meters.length, 11) + 90),
    caption: `Over lags of up to four steps of ${all[0].step}, in training. A positive lag means that the column's meter leads the row's.${meters.length < MOST_MAPPED_METERS ? "" : ` The first ${meters.length} meters are shown; leaders.csv has all.`}`,
    chart: heatMap(
      meters,
      meters,
      (x, y) => (x === y ? NaN : byPair.get(`${meters[y]}\n${meters[x]}`)?.[chosen.column]),
      { title: chosen.column, signed: chosen.signed, text: chosen.text },
    ),
  };
}
