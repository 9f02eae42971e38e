import { picker } from "./dom.js";
import { placeOf } from "./model.js";

/** What the reader has chosen, and what follows from it. */
export class View {
  #choices = new Map();
  #onChange;

  constructor(sources, transfer, onChange) {
    this.sources = sources;
    this.transfer = transfer;
    this.#onChange = onChange;
  }

  recall(key, fallback) {
    return this.#choices.get(key) ?? fallback;
  }

  /** Keeps a choice, and draws one section again, or all. */
  set(key, value, section = null) {
    this.setAll({ [key]: value }, section);
  }

  setAll(choices, section = null) {
    Object.entries(choices).forEach(([key, value]) => this.#choices.set(key, value));
    this.#onChange(section);
  }

  /** One of some items, and the list to choose it from. The choice is kept by name, so it outlives a change of source. */
  choose(key, label, items, nameOf, { section = null, fallback = items[0] } = {}) {
    const names = items.map(nameOf);
    const chosen = items[names.indexOf(this.recall(key))] ?? fallback;
    const control =
      items.length > 1 &&
      picker(key, label, names, items.indexOf(chosen), (place) => this.set(key, names[place], section));
    return { chosen, control };
  }

  get sourceChoice() {
    return this.choose("source", "Source", this.sources, (source) => source.name);
  }

  get metricChoice() {
    return this.choose("metric", "Metric", this.source.metrics, (metric) => metric.name);
  }

  get source() {
    return this.sources.find((source) => source.name === this.recall("source")) ?? this.sources[0];
  }

  get metric() {
    return this.source.metric(this.recall("metric")) ?? this.source.metrics[0];
  }

  /** The decisions that are held to one option, each with that option's place. */
  get filters() {
    return this.source.decisions
      .map((decision) => ({ decision, place: decision.options.indexOf(this.recall(`filter-${decision.name}`)) }))
      .filter(({ place }) => place >= 0);
  }

  #passing() {
    const filters = this.filters;
    return (technique) => filters.every(({ decision, place }) => placeOf(technique, decision) === place);
  }

  /** The techniques that pass the filters, or have a twin that does. */
  get techniques() {
    const passes = this.#passing();
    return this.source.techniques.filter((technique) => technique.twins.some(passes));
  }

  /** The source's families along a decision, among the techniques that pass and have a score. */
  families(decision) {
    return this.source.families(this.scored.flatMap((technique) => technique.twins).filter(this.#passing()), decision);
  }

  /** The techniques that pass, and have a score by the metric. */
  get scored() {
    const key = this.metric.key;
    return this.techniques.filter((technique) => Number.isFinite(technique[key]));
  }
}
