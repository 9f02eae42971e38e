import { actions, button, card, el, hint, live, notice, pageLink, redraw, sentence } from "./dom.js";
import { estimate } from "./estimate.js";
import { isBusy, jobOf, jobPanel, start } from "./jobs.js";
import { isSound, state, stem } from "./state.js";
import { count, number, stopwatch, when } from "./words.js";

const runNamed = (name) => state.outputs.runs.find((run) => run.name === name);

/** The runs of this study, the unfinished first and then the newest. They are named after its file. */
export const ownRuns = () =>
  state.outputs.runs
    .filter(({ name }) => name === stem() || name.replace(/\.\d+$/, "") === stem())
    .sort((one, other) => (other.started ?? "later").localeCompare(one.started ?? "later"));

export function runScreen() {
  const ticked = new Set();
  return [
    card(
      "Run the study",
      hint("Each technique forecasts the test period as if it were live, and is scored against what came."),
      estimate(false),
      live(
        () => [isSound(), isBusy(), ownRuns().map((run) => [run.name, run.finished]), jobOf("run")?.state],
        runButtons,
      ),
      jobPanel("run", "Starting", finished),
    ),
    live(
      () => state.outputs.runs,
      (runs) =>
        runs.length > 0 &&
        card(
          "Runs in this folder",
          el(
            "ul",
            { class: "runs" },
            runs.map((run) => runRow(run, runs.length > 1 ? ticked : null)),
          ),
          runs.length > 1 && comparing(ticked),
        ),
    ),
  ];
}

function runButtons() {
  const job = jobOf("run");
  if (job?.state === "running") return null;
  const run = (label, target, primary = true) =>
    button(label, () => start("run", { target }), {
      id: primary && "run-study",
      class: primary && "primary",
      disabled: !isSound() || isBusy(),
    });
  const latest = ownRuns()[0];
  const stopped = job?.state === "cancelled" ? job.target : latest && !latest.finished && latest.name;
  if (stopped)
    return [actions(run("Resume", stopped)), hint("The fits that were finished are kept, and are not made again.")];
  if (!latest) return actions(run("Run", stem()));
  let free = 2;
  while (runNamed(`${stem()}.${free}`)) free++;
  return [
    actions(
      run("Run again", latest.name, job?.state !== "done"),
      run("Run and keep the last", `${stem()}.${free}`, false),
    ),
    hint(
      `Running again replaces the results in “${latest.name}”, and reuses the fits that still hold. Keep the last run to compare the two.`,
    ),
  ];
}

function finished(job) {
  const run = runNamed(job.target);
  return (
    run?.report &&
    notice(
      "good",
      el("p", {}, `Finished in ${stopwatch(job.seconds)}.`),
      run.sources?.map((source) => verdict(run, source)),
      actions(
        pageLink("Open the report", run.report, { class: "button primary" }),
        el("a", { class: "button", href: "#forecast" }, "Next: forecast"),
      ),
    )
  );
}

function verdict(run, { name, metric, unit, recommended, leaders }) {
  const where = run.sources.length > 1 ? `${name}: ` : "";
  if (!recommended) return el("p", {}, where, "No technique can be recommended. The report says why.");
  return el(
    "p",
    {},
    where,
    "Use ",
    el("strong", {}, leaders[0].label),
    `. Its ${metric} is ${number(Number(leaders[0].score))}${["", "%"].includes(unit) ? "" : " "}${unit}.`,
  );
}

function runRow(run, ticked) {
  const tick = (event) => {
    ticked[event.target.checked ? "add" : "delete"](run.name);
    redraw();
  };
  const name = el("strong", {}, run.name);
  return el(
    "li",
    {},
    el(
      "div",
      {},
      ticked && run.sources
        ? el(
            "label",
            { class: "tick" },
            el("input", { type: "checkbox", checked: ticked.has(run.name), onchange: tick }),
            name,
          )
        : name,
      run.fault && notice("fault", sentence(run.fault)),
      !run.finished && hint("Not finished."),
      run.sources && [
        hint(`${when(run.started)} · ${count(run.techniques, "technique")} · took ${stopwatch(run.seconds)}`),
        run.sources.map((source) => verdict(run, source)),
      ],
    ),
    run.report && pageLink("Report", run.report, { class: "button", "aria-label": `Report of ${run.name}` }),
  );
}

function comparing(ticked) {
  return [
    live(
      () => [ticked.size, isBusy(), state.outputs.comparison],
      ([chosen, busy, link]) =>
        actions(
          button("Compare the ticked runs", () => start("comparison", { runs: [...ticked] }), {
            id: "compare",
            disabled: chosen < 2 || busy,
          }),
          link && !busy && pageLink(`Open the comparison of ${when(link.written)}`, link),
        ),
    ),
    jobPanel("comparison", "Comparing"),
  ];
}
