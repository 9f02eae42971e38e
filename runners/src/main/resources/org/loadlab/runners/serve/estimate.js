import { bullets, el, fold, live, notice } from "./dom.js";
import { ensure, faultOf, isBusy, jobOf } from "./jobs.js";
import { isSound, state } from "./state.js";
import { count, roughly } from "./words.js";

const PAUSE_MILLISECONDS = 1000;
let timer;
let awaited = "";

const target = () => [state.study.version, ...state.study.inputs.map((input) => input.preview)].join();

/** Has the study planned once it has stood still for a moment, since that reads all of its data. */
export function planSoon() {
  const now = isSound() && !isBusy() ? target() : "";
  if (now === awaited) return;
  awaited = now;
  clearTimeout(timer);
  if (now) timer = setTimeout(() => isBusy() || ensure("estimate", now), PAUSE_MILLISECONDS);
}

/** Forgets the wait, so that no plan is begun behind another screen. */
export function planNothing() {
  awaited = "";
  clearTimeout(timer);
}

/** The number of techniques at once, and then the fits and a rough time. */
export function estimate(withNotes = true) {
  const job = () => (jobOf("estimate")?.target === target() ? jobOf("estimate") : null);
  const text = ([techniques, status, busy]) => {
    if (techniques === undefined) return el("p", {}, "The study has a fault, which is shown above its YAML.");
    const size = el("strong", {}, count(techniques, "technique"));
    if (status === "failed") return notice("fault", faultOf(job()));
    if (status !== "done") return el("p", {}, size, !busy && el("span", { class: "hint" }, " · working out the time…"));
    const { fits, seconds, notes } = JSON.parse(job().results.at(-1));
    return [
      el("p", {}, size, ` · ${count(fits, "fit")} · ${roughly(seconds)}`),
      withNotes &&
        notes.length > 0 &&
        fold(count(notes.length, "note"), bullets(notes.map((note) => note.replaceAll(`${state.folder.path}/`, "")))),
    ];
  };
  return el(
    "div",
    { id: "estimate", role: "status" },
    live(() => [state.study.techniques, job()?.state, isBusy()], text),
  );
}
