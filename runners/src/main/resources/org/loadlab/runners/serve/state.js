import { request } from "./api.js";
import { ask, hint, redraw } from "./dom.js";
import { isMap } from "./words.js";

/** What the server last said. Of the study, only `draft` is the page's own: text that is typed but not yet saved. */
export const state = /** @type {any} */ ({
  folder: null,
  study: null,
  outputs: { runs: [] },
  jobs: [],
  draft: null,
  only: "",
  messages: [],
  changes: 0,
});

const listeners = [];
export const onUpdate = (listener) => listeners.push(listener);

export function update(some = {}) {
  Object.assign(state, some);
  redraw();
  listeners.forEach((listener) => listener());
}

export function tell(message) {
  update({ messages: [...new Set([...state.messages, message])] });
}

let queue = Promise.resolve();

/** Runs steps one after another, since each change of the study builds on the version before it. */
export function inTurn(step) {
  queue = queue.then(step).catch((fault) => tell(fault.message));
  return queue;
}

const query = (name = state.study.name) => ({ study: name, only: state.only });

export async function load(name) {
  const [folder, study, outputs, jobs] = await Promise.all([
    request("GET", "folder"),
    request("GET", "study", query(name)),
    request("GET", "outputs", query(name)),
    request("GET", "jobs"),
  ]);
  // A draft keeps the version that it was typed over, so that saving it notices a change made elsewhere.
  update({ folder, outputs, jobs, study: state.draft === null ? study : state.study });
}

export const refresh = () => inTurn(() => load(state.study.name));

async function post(change) {
  const study = await request("POST", "study", query(), { ...change, version: state.study.version });
  update({ study, draft: state.draft === change.text ? null : state.draft });
  study.leftOut.forEach(tell);
}

export async function saveDraft() {
  if (state.draft === null) return;
  try {
    await post({ text: state.draft });
  } catch (fault) {
    if (fault.status !== 409) throw fault;
    const study = await request("GET", "study", query());
    const answer = await ask(
      `${study.name} was changed elsewhere`,
      ["Keep my text", "Take the file's"],
      hint("An editor or another tab saved it while you were typing."),
    );
    if (answer) update({ study, draft: answer === "Keep my text" ? state.draft : null });
    if (answer) await saveDraft();
    else throw fault;
  }
}

/** Has the server change the study's file. A function is asked for the change only when its turn has come. */
export function change(what) {
  return inTurn(async () => {
    update({ messages: [] });
    await saveDraft();
    try {
      await post(typeof what === "function" ? what() : what);
    } catch (fault) {
      // The form goes back to what the file says.
      state.changes++;
      await load(state.study.name);
      throw fault;
    }
  });
}

/** Sets a value, or with none removes its key. */
export const set = (keys, value) => change({ edits: [{ keys, set: value === "" ? undefined : value }] });

export const valueAt = (keys) =>
  keys.reduce(
    (value, key) => (isMap(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    state.study.outline,
  ) ?? undefined;

export const stem = () => state.study.name.replace(/\.[^.]*$/, "");
export const isSound = () => state.study.techniques !== undefined;
