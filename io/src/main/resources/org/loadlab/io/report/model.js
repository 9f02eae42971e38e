import { listed } from "./format.js";
import { distinct, groupBy, range, ranksBy, sortBy } from "./stats.js";

/** The rows of a table that is stored by column. An undefined number becomes NaN. */
export function rowsOf(stored = {}) {
  const columns = Object.entries(stored);
  return range(columns[0]?.[1].cells.length ?? 0).map((i) => {
    const row = {};
    for (const [name, { cells, texts }] of columns) row[name] = texts ? texts[cells[i]] : (cells[i] ?? NaN);
    return row;
  });
}

/**
 * One source's results. Its `techniques` have one of each set of `twins`, which are the same in effect, and their ranks
 * count those alone. `byId` finds any technique, and `shown` leads from it to the twin that stands for it.
 */
export class Source {
  #tables;
  #read = new Map();

  constructor(stored) {
    this.name = stored.name;
    this.unit = stored.unit;
    this.locked = stored.locked;
    this.metricsLeftOut = stored.metricsLeftOut;
    this.decisions = stored.decisions.map((decision, place) => ({ ...decision, place }));
    this.metrics = stored.metrics.map((metric, place) => ({ ...metric, key: `m${place}` }));
    this.#tables = stored.tables;
    const fair = new Map(this.table("fair-ranking").map((place) => [place.technique, place]));
    const all = this.table("scores");
    const sets = groupBy(all, (row) => row.shownAs);
    for (const row of all) {
      Object.assign(row, { fair: fair.get(row.technique), recommended: row.technique === stored.recommended });
      // ECharts copies what a point carries, and must not follow these round in circles.
      Object.defineProperties(row, { shown: { value: all[row.shownAs] }, twins: { value: sets.get(row.shownAs) } });
    }
    this.techniques = all.filter((row) => row.shown === row);
    this.byId = new Map(all.map((row) => [row.technique, row]));
    this.stakes = stored.stakes;
    closeRanks(this.techniques, (row) => row);
    for (const group of groupBy(this.techniques, (row) => row.fair?.group).values()) {
      if (group[0].fair) closeRanks(group, (row) => row.fair);
    }
  }

  table(name) {
    return this.#read.set(name, this.#read.get(name) ?? rowsOf(this.#tables[name])).get(name);
  }

  /** A table's rows about one metric. */
  under(name, metric) {
    return this.table(name).filter((row) => row.metric === metric.name);
  }

  decision(name) {
    return this.decisions.find((decision) => decision.name === name);
  }

  metric(name) {
    return this.metrics.find((metric) => metric.name === name);
  }

  algorithm(technique) {
    const decision = this.decision("algorithm");
    return decision ? optionOf(technique, decision) : this.locked.algorithm;
  }

  /** Whether a decision makes no difference to a technique. */
  ignores(technique, decision) {
    const { shown } = this.byId.get(technique.technique);
    return (
      this.algorithm(shown) === this.algorithm(technique) && Math.floor(shown.ignored / 2 ** decision.place) % 2 > 0
    );
  }

  #telling(technique) {
    return this.decisions.filter((decision) => decision.name !== "algorithm" && !this.ignores(technique, decision));
  }

  /** A line for the algorithm, and for each decision that makes a difference to it. */
  describe(technique) {
    return [
      this.algorithm(technique),
      ...this.#telling(technique).map((decision) => `${decision.name} ${optionOf(technique, decision)}`),
    ];
  }

  /** Its name, as `--technique` takes it. */
  label(technique) {
    const [algorithm, ...choices] = this.describe(technique);
    return choices.length > 0 ? `${algorithm} with ${listed(choices)}` : algorithm;
  }

  /** Its options alone, for an axis. */
  brief(technique) {
    return [
      this.algorithm(technique),
      ...this.#telling(technique).map((decision) => optionOf(technique, decision)),
    ].join(" · ");
  }

  /**
   * The groups of techniques that differ in one decision alone, each in the order of its options. A group that ignores
   * the decision, or repeats another in effect, is left out.
   */
  families(techniques, decision) {
    const others = this.decisions.filter((other) => other !== decision);
    const all = [
      ...groupBy(techniques, (technique) => others.map((other) => placeOf(technique, other)).join()).values(),
    ]
      .map((family) => sortBy(family, (technique) => placeOf(technique, decision)))
      .filter((family) => distinct(family.map((technique) => technique.shownAs)).length > 1);
    return [...groupBy(all, (family) => family.map((technique) => technique.shownAs).join()).values()].map(
      ([first]) => first,
    );
  }
}

/** Closes the gaps that the twins leave among some ranks. */
function closeRanks(techniques, placeFor) {
  for (const [technique, rank] of ranksBy(techniques, (some) => placeFor(some).rank)) {
    technique.twins
      .map(placeFor)
      .filter(Boolean)
      .forEach((place) => (place.rank = rank));
  }
}

export const placeOf = (technique, decision) => technique[`d${decision.place}`];
export const optionOf = (technique, decision) => decision.options[placeOf(technique, decision)];

/** A score turned so that lower is better. */
export function lossOf(technique, metric) {
  const score = technique[metric.key];
  return metric.better === "lower" ? score : metric.better === "higher" ? -score : Math.abs(score - metric.ideal);
}
