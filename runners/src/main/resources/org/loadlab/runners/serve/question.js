import { actions, button, card, el, field, hint, live, notice, select, textBox } from "./dom.js";
import { comparisons } from "./comparisons.js";
import { estimate } from "./estimate.js";
import { change, isSound, set, state, valueAt } from "./state.js";
import { inline, isMap } from "./words.js";

const decision = (name) => ["decisions", name];
const ISSUE = decision("issue");

const TARGETS = [
  ["total", "The total of all meters"],
  ["each", "Each meter on its own"],
  [{ levels: ["meter"] }, "Each meter and the total"],
];
const STEPS = [
  ["data", "As the meters read"],
  ["15m", "Quarter hours"],
  ["30m", "Half hours"],
  ["1h", "Hours"],
  ["1d", "Days"],
];
const COVERS = [
  ["next-day", "Tomorrow"],
  [{ fromDay: 0, toDay: 0 }, "The rest of today"],
  [{ fromDay: 1, toDay: 2 }, "The next two days"],
  [{ fromDay: 1, toDay: 7 }, "The next seven days"],
  ["6h", "The next 6 hours"],
  ["24h", "The next 24 hours"],
];
const DELAYS = [
  ["0h", "At once"],
  ["1h", "An hour late"],
  ["6h", "Six hours late"],
  ["1d", "A day late"],
  ["2d", "Two days late"],
  ["1w", "A week late"],
];
const HOLDOUTS = [
  ["30%", "The last 30% of the data"],
  ["1w", "The last week"],
  ["4w", "The last 4 weeks"],
  ["13w", "The last 13 weeks"],
  ["52w", "The last year"],
];
const METRICS = [
  ["", "The usual for this question"],
  ["MAE", "Mean error in kWh (MAE)"],
  ["MAPE", "Mean error in percent (MAPE)"],
  ["RMSE", "Large errors most (RMSE)"],
];
const QUANTILES = [
  ["", "No range"],
  [["10%", "50%", "90%"], "An 80% range"],
  [["2.5%", "10%", "50%", "90%", "97.5%"], "80% and 95% ranges"],
];

/** Fills in what the study lacks, as `loadlab init` would for its data. */
export const suggest = () => change({ suggest: true });

export function questionScreen() {
  return live(
    () => (state.study.outline ? Object.keys(valueAt(["sources"]) ?? {}) : null),
    (sources) => {
      if (!sources) return notice("fault", "The form follows the YAML, which cannot be read just now. Mend it first.");
      return sources.length > 0
        ? form(sources)
        : notice("check", "Add some meter readings first, under ", el("a", { href: "#data" }, "Data"), ".");
    },
  );
}

function form(sources) {
  const fields = (...all) => el("div", { class: "fields" }, all);
  return [
    live(
      () => isSound() && valueAt(["decisions"]) === undefined,
      (blank) =>
        blank &&
        notice(
          "check",
          "This study asks nothing yet. ",
          button("Suggest a question for this data", suggest, { class: "link" }),
        ),
    ),
    card(
      "What do you need to know?",
      fields(
        choice("What to forecast", decision("target"), TARGETS, "total"),
        choice("In steps of", decision("step"), STEPS, "data"),
        live(
          () => [valueAt(ISSUE), state.changes],
          () => issueFields(),
        ),
        choice(
          "The readings arrive",
          decision("delay"),
          DELAYS,
          "0h",
          "A forecast uses only what had arrived by then.",
        ),
        choice("Uncertainty", ["quantiles"], QUANTILES, "", "A range around each forecast."),
      ),
      sources
        .filter((name) => valueAt(["sources", name, "load", "format"]) !== "simulated")
        .map((name, place) => {
          const of = sources.length > 1 ? ` of ${name}` : "";
          return fields(
            text(
              `Time zone${of}`,
              `calendar-${place}`,
              ["sources", name, "calendar"],
              "Where the homes are, such as Europe/London.",
              { list: "zones" },
            ),
            text(
              `Holidays${of}`,
              `holidays-${place}`,
              ["sources", name, "holidays"],
              "A country or region, such as IE or GB-ENG.",
            ),
          );
        }),
    ),
    card(
      "How are forecasts judged?",
      fields(
        choice("Test on", decision("holdout"), HOLDOUTS, "30%", "Models learn from the time before it."),
        choice("Rank by", ["rank", "by"], METRICS, ""),
      ),
    ),
    card("What should be compared?", hint("Every combination of the ticked options is one technique."), comparisons()),
    el(
      "div",
      { class: "summary" },
      estimate(),
      actions(el("a", { class: "button primary", href: "#run" }, "Next: run it")),
    ),
  ];
}

/** A value that the form does not offer is shown as the YAML has it, and is never lost. */
function including(options, value) {
  const same = options.find(([own]) => inline(own) === inline(value));
  return same
    ? { options, chosen: same[0] }
    : { options: [...options, [value, `${inline(value)} (from the YAML)`]], chosen: value };
}

function choice(label, keys, offered, usual, help = "") {
  return live(
    () => [valueAt(keys) ?? usual, state.changes],
    ([value]) => {
      const { options, chosen } = including(offered, value);
      return field(
        label,
        select(keys.join("-"), options, chosen, (picked) => set(keys, picked)),
        help,
      );
    },
  );
}

function text(label, id, keys, help, attributes = {}) {
  return live(
    () => [valueAt(keys) ?? "", state.changes],
    ([value]) =>
      field(
        label,
        textBox(id, inline(value), (typed) => set(keys, typed), { ...attributes, readonly: typeof value === "object" }),
        help,
      ),
  );
}

/** An issue takes the place of a look-ahead and an update cycle, so giving one removes those. */
function setIssue(part, value) {
  change(() => {
    const issue = valueAt(ISSUE);
    const own = isMap(issue)
      ? { keys: [...ISSUE, part], set: value }
      : { keys: ISSUE, set: { at: timeOf(issue) || "10:00", covers: "next-day", [part]: value } };
    return { edits: [own, { keys: decision("lookAhead") }, { keys: decision("updateCycle") }] };
  });
}

const timeOf = (issue) => (isMap(issue) ? issue.at : issue === "none" ? "" : issue) ?? "";

function issueFields() {
  const issue = valueAt(ISSUE);
  if (Array.isArray(issue)) return hint(`The YAML compares several issue times: ${inline(issue)}.`);
  const at = String(timeOf(issue));
  const { options, chosen } = at
    ? including(COVERS, issue.covers ?? "next-day")
    : { options: [["", "As lookAhead says in the YAML"], ...COVERS], chosen: "" };
  return [
    field(
      "Needed by",
      textBox("issue-at", at && at.padStart(5, "0"), (time) => time && setIssue("at", time), { type: "time" }),
      "The time of day at which you must forecast.",
    ),
    field(
      "How far ahead",
      select("issue-covers", options, chosen, (covers) => setIssue("covers", covers)),
    ),
  ];
}
