import { button, el, live, notice, sentence } from "./dom.js";
import { inTurn, onUpdate, saveDraft, state, update } from "./state.js";

const PAUSE_MILLISECONDS = 500;

/** The study's text, which is saved as it is typed. */
export function editor() {
  let timer;
  const text = el("textarea", {
    id: "yaml",
    spellcheck: "false",
    autocapitalize: "off",
    "aria-labelledby": "yaml-title",
    placeholder: "The study appears here as you add files and fill in the form.",
    oninput: () => {
      update({ draft: text.value });
      clearTimeout(timer);
      timer = setTimeout(() => inTurn(saveDraft), PAUSE_MILLISECONDS);
    },
  });
  onUpdate(() => {
    if (state.draft === null && text.value !== state.study.text) text.value = state.study.text;
  });
  addEventListener("beforeunload", (event) => state.draft !== null && event.preventDefault());
  return el(
    "aside",
    { "aria-labelledby": "yaml-title" },
    el(
      "div",
      { class: "title" },
      el("h2", { id: "yaml-title" }, "The study as YAML"),
      live(
        () => (state.draft !== null ? "Saving…" : state.study.text ? "Saved" : ""),
        (status) => el("span", { id: "saved", class: "hint" }, status),
      ),
    ),
    el(
      "div",
      { role: "status" },
      live(
        () => [state.study.fault, state.study.warnings ?? []],
        ([fault, warnings]) => [
          fault && notice("fault", fault, lineButton(text, fault)),
          warnings.map((warning) => notice("check", sentence(warning))),
        ],
      ),
    ),
    text,
    live(
      () => state.study.name,
      (name) =>
        el(
          "p",
          { class: "hint" },
          "The command line runs the same file: ",
          el("code", {}, `loadlab run ${quoted(name)}`),
        ),
    ),
  );
}

const quoted = (name) => (/^[\w.-]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`);

function lineButton(text, fault) {
  const line = fault.startsWith(state.study.name) && Number(/, line (\d+)/.exec(fault)?.[1]);
  const show = () => {
    const lines = text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((length, own) => length + own.length + 1, 0);
    text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    text.focus();
  };
  return line > 0 && button(`Go to line ${line}`, show, { class: "link" });
}
