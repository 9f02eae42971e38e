import { el, fold, live } from "./dom.js";
import { change, state, valueAt } from "./state.js";
import { inline, isMap } from "./words.js";

const ALGORITHMS = [
  ["auto", "Loadlab's own recipe"],
  ["seasonal-naive", "As a week before"],
  ["seasonal-mean", "The mean of seven days"],
  ["naive", "The last reading"],
  ["linreg", "Linear regression"],
  ["tree", "A regression tree"],
  ["knn", "The most similar past times"],
  ["boost", "Boosted trees"],
  ["random-forest", "A random forest"],
  ["mlp", "A neural network"],
  ["svr", "Support vector regression"],
  ["arima", "Seasonal ARIMA"],
  ["ets", "Exponential smoothing"],
  ["mstl", "Daily and weekly seasons"],
];

/** Someone's forecast of the load can stand among the algorithms. */
function given() {
  const series = Object.values(valueAt(["sources"]) ?? {}).flatMap((source) => Object.entries(source?.series ?? {}));
  const names = series.filter(([name, own]) => name !== "temperature" && own?.forecasts).map(([name]) => name);
  return [...new Set(names)].map((name) => [{ class: "given", series: name }, `The forecast in “${name}”`]);
}

const predictorSets = () => [
  ["default", "The usual inputs"],
  ...Object.keys(valueAt(["predictorSets"]) ?? {}).map((name) => [name, `The set “${name}”`]),
];

const reconciling = () =>
  [valueAt(["decisions", "target"])].flat().some(isMap)
    ? [
        ["none", "Leave them as they are"],
        ["bottom-up", "Add the meters up"],
        ["mint", "Weigh all by their errors"],
      ]
    : [["none", "Leave them as they are"]];

export function comparisons() {
  return [
    ticks("Algorithms", "algorithm", () => [...ALGORITHMS, ...given()], ["seasonal-naive", "linreg"]),
    ticks("What models read", "predictors", predictorSets),
    ticks("How much history", "span", () => [
      ["all", "All of it"],
      ["52w", "The last year"],
      ["26w", "The last half year"],
    ]),
    ticks("Making the levels add up", "reconcile", reconciling),
    fold(
      "More to compare",
      ticks("How often models learn anew", "retrain", () => [
        ["never", "Never"],
        ["4w", "Every four weeks"],
        ["1w", "Every week"],
      ]),
      ticks("Clusters of meters", "clusterCount", () => [
        [1, "No clusters"],
        [4, "Four clusters"],
        ["auto", "As many as suit"],
      ]),
      ticks("What models learn", "transform", () => [
        ["none", "The load itself"],
        ["log", "Its logarithm"],
        ["seasonal-difference", "Its change in a season"],
      ]),
      ticks("Readings that cannot be load", "screen", () => [
        ["default", "Screen them out"],
        ["strict", "Small glitches too"],
        ["none", "Keep them"],
      ]),
    ),
  ];
}

/** The options of a decision. Unless told otherwise, a study that names none has the first. */
function ticks(
  title,
  name,
  offered,
  usual = offered()
    .slice(0, 1)
    .map(([value]) => value),
) {
  const keys = ["decisions", name];
  const chosen = () => [valueAt(keys) ?? usual].flat();
  const place = (value) => chosen().findIndex((own) => inline(own) === inline(value));
  const toggle = (value, ticked) =>
    change(() => {
      const at = place(value);
      if (ticked === at >= 0 || (!ticked && chosen().length === 1)) return { edits: [] };
      const all = ticked ? [...chosen(), value] : chosen().toSpliced(at, 1);
      const edit = valueAt(keys) === undefined ? { set: all } : ticked ? { add: value } : { removeItem: at };
      return { edits: [{ keys, ...edit }] };
    });
  // One that only the YAML has stays on offer once it is unticked.
  const seen = new Map();
  return live(
    () => [offered(), chosen(), state.changes],
    ([options, ticked]) => {
      for (const value of ticked)
        if (!options.some(([own]) => inline(own) === inline(value))) seen.set(inline(value), value);
      const all = [
        ...options,
        ...[...seen.values()]
          .filter((value) => !options.some(([own]) => inline(own) === inline(value)))
          .map((value) => [value, "From the YAML"]),
      ];
      const box = ([value, label], i) => {
        const on = place(value) >= 0;
        // The last tick stays, since a decision needs an option.
        const onclick = (event) =>
          on && ticked.length === 1 ? event.preventDefault() : toggle(value, event.target.checked);
        return el(
          "label",
          { class: "tick" },
          el("input", { type: "checkbox", id: `${name}-${i}`, checked: on, onclick }),
          el("span", {}, label, " ", el("code", {}, inline(value))),
        );
      };
      return all.length > 1 && el("fieldset", {}, el("legend", {}, title), el("div", { class: "ticks" }, all.map(box)));
    },
  );
}
