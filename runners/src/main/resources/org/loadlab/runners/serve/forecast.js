import { address, readTable } from "./api.js";
import {
  actions,
  button,
  card,
  el,
  field,
  fold,
  hint,
  live,
  notice,
  pageLink,
  redraw,
  select,
  table,
  textBox,
} from "./dom.js";
import { fan } from "./fan.js";
import { isBusy, jobPanel, start, working } from "./jobs.js";
import { ownRuns } from "./runs.js";
import { isSound, state, stem, valueAt } from "./state.js";
import { number, when } from "./words.js";

const WINDOWS = { "7d": "Last 7 days", "30d": "Last 30 days", all: "All so far" };

export function forecastScreen() {
  return [
    card(
      "Make a forecast",
      live(
        () => [ownRuns().filter((run) => run.sources), hasCalendars()],
        ([runs]) =>
          runs.length > 0
            ? orderForm(runs)
            : hint("A run says which technique to use, so ", el("a", { href: "#run" }, "run the study"), " first."),
      ),
      jobPanel("forecast", "Forecasting"),
    ),
    live(
      () => state.outputs.forecast,
      (link) => link && latestForecast(link),
    ),
    live(
      () => state.outputs.hasLedger,
      (recorded) => recorded && liveScores(),
    ),
  ];
}

const hasCalendars = () =>
  Object.values(valueAt(["sources"]) ?? {}).every((source) => source?.calendar || source?.load?.format === "simulated");

function orderForm(runs) {
  const order = { target: runs[0].name, technique: "", at: "", record: true };
  const offset = hasCalendars() ? "" : "Z";
  const pickRun = (target) => {
    Object.assign(order, { target, technique: "" });
    redraw();
  };
  const techniques = (name) => {
    const { sources } = runs.find((run) => run.name === name);
    const [{ leaders, recommended }] = sources;
    const usual = sources.length === 1 && recommended ? `${leaders[0].label} (recommended)` : "The recommended one";
    return [
      ["", usual],
      ...leaders.filter(({ id }) => sources.length > 1 || id !== recommended).map(({ id, label }) => [id, label]),
    ];
  };
  return [
    el(
      "div",
      { class: "fields" },
      runs.length > 1 &&
        field(
          "From the run",
          select(
            "from",
            runs.map(({ name }) => [name, name]),
            order.target,
            pickRun,
          ),
        ),
      live(
        () => order.target,
        (name) =>
          field(
            "Technique",
            select("technique", techniques(name), "", (id) => (order.technique = id)),
          ),
      ),
      field(
        "As of",
        textBox("at", "", (at) => (order.at = at && at + offset), { type: "datetime-local" }),
        `${offset ? "In UTC" : "On the homes' clock"}. Leave it empty for the latest that the readings allow.`,
      ),
    ),
    el(
      "label",
      { class: "tick" },
      el("input", { type: "checkbox", checked: true, onchange: (event) => (order.record = event.target.checked) }),
      "Record it, to be scored when its readings arrive",
    ),
    live(
      () => isBusy() || !isSound(),
      (disabled) =>
        actions(
          button("Forecast", () => start("forecast", order), { id: "make-forecast", class: "primary", disabled }),
        ),
    ),
  ];
}

/** A place that is filled once a table has been fetched. */
function fetched(path, show) {
  const place = el("div", {}, working("Loading…"));
  readTable(path).then(
    (all) => place.replaceChildren(el("div", {}, show(all))),
    (fault) => place.replaceChildren(notice("fault", fault.message)),
  );
  return place;
}

function latestForecast(link) {
  const path = `forecasts/${stem()}.csv`;
  return card(
    "The latest forecast",
    fetched(path, seriesViewer),
    actions(
      el("a", { class: "button primary", href: address("file", { path }), download: true }, "Download the CSV"),
      pageLink("Open its page", link, { class: "button" }),
    ),
    hint(`Made ${when(link.written)}, and saved as ${path}.`),
  );
}

function seriesViewer({ header, rows, cut }) {
  const sources = new Set(rows.map((row) => row.source));
  const series = Map.groupBy(rows, (row) =>
    [sources.size > 1 && row.source, row.level !== row.meter && row.level, row.meter].filter(Boolean).join(": "),
  );
  const names = [...series.keys()];
  const quantiles = header.filter((name) => /^q[\d.]+$/.test(name));
  let chosen = names[0];
  const choose = (name) => {
    chosen = name;
    redraw();
  };
  const figures = (own) =>
    table(
      "The forecast's figures",
      ["Time", "Forecast", ...quantiles.map((name) => `${name.slice(1)}%`)],
      own.map((row) => [
        row.time.replace("T", " "),
        ...["forecast", ...quantiles].map((name) => number(parseFloat(row[name]))),
      ]),
      1,
    );
  return [
    names.length > 1 &&
      el(
        "div",
        { class: "fields" },
        field(
          "Show",
          select(
            "forecast-series",
            names.map((name) => [name, name]),
            chosen,
            choose,
          ),
          cut ? "The file has more series than are listed." : "",
        ),
      ),
    names.length > 0 &&
      live(
        () => chosen,
        (name) => [fan(name, series.get(name), quantiles), fold("The figures", figures(series.get(name)))],
      ),
  ];
}

function liveScores() {
  const path = `live/${stem()}/live-scores.csv`;
  return card(
    "Live scores",
    hint(
      "Recorded forecasts are scored against the readings that have arrived since. Drop newer readings under Data, or forecast as of an earlier day.",
    ),
    live(
      () => isBusy() || !isSound(),
      (disabled) => actions(button("Score the forecasts", () => start("score"), { id: "score", disabled })),
    ),
    jobPanel("score", "Scoring", (job) =>
      job.results.filter((line) => !line.includes(`live/${stem()}`)).map((line) => el("p", {}, line)),
    ),
    live(
      () => state.outputs.live,
      (link) =>
        link && [
          fetched(path, scoreTable),
          actions(
            el("a", { class: "button", href: address("file", { path }), download: true }, "Download the scores"),
            pageLink("Open their page", link, { class: "button" }),
          ),
        ],
    ),
  );
}

function scoreTable({ header, rows }) {
  const labels = new Map(
    state.outputs.runs
      .flatMap((run) => run.sources ?? [])
      .flatMap((source) => source.leaders.map(({ id, label }) => [id, label])),
  );
  const metrics = header
    .slice(header.indexOf("n") + 1)
    .filter((name) => rows.some((row) => Number.isFinite(parseFloat(row[name]))) && name !== "fellBack")
    .slice(0, 5);
  const named = (row) =>
    (new Set(rows.map((own) => own.source)).size > 1 ? `${row.source}: ` : "") +
    (labels.get(row.technique) ?? row.technique);
  return (
    rows.length > 0 &&
    table(
      "Live scores",
      ["Technique", "Period", "Points", ...metrics],
      rows.map((row) => [
        named(row),
        WINDOWS[row.window] ?? row.window,
        ...["n", ...metrics].map((name) => number(parseFloat(row[name]))),
      ]),
      2,
    )
  );
}
