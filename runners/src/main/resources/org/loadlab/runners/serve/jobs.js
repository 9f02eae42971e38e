import { request } from "./api.js";
import { actions, bullets, button, el, fold, hint, live, notice, sentence } from "./dom.js";
import { inTurn, load, saveDraft, state, update } from "./state.js";
import { count, stopwatch } from "./words.js";

const POLL_MILLISECONDS = 400;
const ERRANDS = ["preview", "estimate"];
const FAULT = "loadlab: ";

export const jobOf = (kind) => state.jobs.find((job) => job.kind === kind && job.study === state.study.name);
const goingOn = () => state.jobs.find((job) => job.state === "running" && !ERRANDS.includes(job.kind));
export const isBusy = () => goingOn() !== undefined;

export const start = (kind, order = {}) =>
  inTurn(async () => {
    await saveDraft();
    update({ jobs: await request("POST", "jobs", {}, { kind, study: state.study.name, ...order }) });
  });

const cancel = (kind) => inTurn(async () => update({ jobs: await request("DELETE", "jobs", { kind }) }));

const asked = new Map();

/** Starts an errand for some state of the study, unless that is the one that it was last started for. */
export function ensure(kind, target, order = {}) {
  const job = jobOf(kind);
  const token = `${state.study.name} ${target} ${job?.id}`;
  if ((job?.target === target && job.state !== "cancelled") || asked.get(kind) === token) return;
  asked.set(kind, token);
  start(kind, { target, ...order });
}

/** Follows the jobs while any runs, and looks at the folder again when one of them has news. */
export function watchJobs() {
  const again = () => setTimeout(watchJobs, POLL_MILLISECONDS);
  if (!state.jobs.some((job) => job.state === "running")) return again();
  inTurn(async () => {
    const jobs = await request("GET", "jobs");
    const ended = (job) =>
      job.state !== "running" && !state.jobs.some((old) => old.id === job.id && old.state === job.state);
    if (jobs.some(ended)) await load(state.study.name);
    else update({ jobs });
  }).then(again);
}

export function faultOf(job) {
  const at = job.notes.findLastIndex((line) => line.startsWith(FAULT));
  return sentence(job.notes[at]?.slice(FAULT.length) ?? "It failed");
}

export const working = (text) => el("p", { class: "working", role: "status" }, text);

/** The progress of a kind of job, with a button that cancels it; then how it ended. */
export function jobPanel(kind, doing, whenDone = (/** @type {any} */ _job) => null) {
  return el(
    "div",
    { class: "job" },
    live(
      () => [jobOf(kind)?.id, jobOf(kind)?.state, goingOn()?.id],
      () => {
        const job = jobOf(kind);
        const other = goingOn();
        if (other && other.study !== state.study.name)
          return hint(`This waits for the ${other.kind} of ${other.study}.`);
        if (!job) return null;
        if (job.state === "running") return progress(kind, doing);
        const notes = job.notes
          .filter((line) => !line.startsWith(FAULT))
          .map((line) => line.replace(/^(note|warning): /, ""));
        const warned = job.notes.some((line) => line.startsWith("warning: "));
        const remarks = notes.length > 0 && fold(count(notes.length, "note"), bullets(notes));
        if (warned) remarks.open = true;
        if (job.state === "failed") return [el("div", { role: "alert" }, notice("fault", faultOf(job))), remarks];
        return el(
          "div",
          { role: "status" },
          job.state === "done" ? [whenDone(job), remarks] : notice("check", "Cancelled."),
        );
      },
    ),
  );
}

function progress(kind, doing) {
  return actions(
    live(
      () => jobOf(kind),
      (job) =>
        el(
          "div",
          { class: "progress" },
          el("progress", { value: job.share ?? undefined, "aria-label": doing }),
          el("p", {}, el("span", {}, job.progress || `${doing}…`), el("span", {}, stopwatch(job.seconds))),
        ),
    ),
    button("Cancel", () => cancel(kind), { id: `cancel-${kind}` }),
  );
}
