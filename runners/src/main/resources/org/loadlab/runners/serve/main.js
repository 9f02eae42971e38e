import { request } from "./api.js";
import { dataScreen } from "./data.js";
import { ask, button, el, field, live, notice, select, textBox } from "./dom.js";
import { acceptDrops } from "./dropping.js";
import { editor } from "./editor.js";
import { planNothing, planSoon } from "./estimate.js";
import { forecastScreen } from "./forecast.js";
import { watchJobs } from "./jobs.js";
import { questionScreen } from "./question.js";
import { fetchPreviews } from "./reading.js";
import { runScreen } from "./runs.js";
import { inTurn, load, onUpdate, refresh, saveDraft, state, update } from "./state.js";

const SCREENS = [
  { id: "data", title: "Data", build: dataScreen, needs: fetchPreviews },
  { id: "question", title: "Question", build: questionScreen, needs: planSoon },
  { id: "run", title: "Run", build: runScreen, needs: planSoon },
  { id: "forecast", title: "Forecast", build: forecastScreen, needs: () => {} },
];

const screen = () => SCREENS.find(({ id }) => `#${id}` === location.hash) ?? SCREENS[0];

function openStudy(name) {
  inTurn(async () => {
    await saveDraft();
    Object.assign(state, { only: "", messages: [] });
    await load(name);
    history.replaceState(null, "", `?${new URLSearchParams({ study: name })}${location.hash}`);
  });
}

async function newStudy() {
  const name = textBox("new-name", "", () => {}, { placeholder: "day-ahead" });
  const answer = await ask(
    "Start a new study",
    ["Start", "Cancel"],
    field("Its name", name, "It is saved in the folder under this name."),
  );
  if (answer !== "Start" || !name.value.trim()) return;
  location.hash = "data";
  openStudy(`${name.value.trim().replace(/\.ya?ml$/, "")}.yaml`);
}

function header() {
  const step = ({ id, title }, place) =>
    el(
      "a",
      { id: `step-${id}`, href: `#${id}`, "aria-current": id === screen().id && "step" },
      el("span", { "aria-hidden": "true" }, place + 1),
      title,
    );
  return el(
    "header",
    {},
    el("h1", {}, "Loadlab"),
    el(
      "nav",
      { "aria-label": "Steps" },
      live(
        () => screen().id,
        () => SCREENS.map(step),
      ),
    ),
    el(
      "div",
      { class: "actions" },
      live(
        () => [[...new Set([...state.folder.studies, state.study.name])], state.study.name],
        ([names, name]) =>
          select(
            "study",
            names.map((own) => [own, own]),
            name,
            openStudy,
            { "aria-label": "Study" },
          ),
      ),
      button("New study", newStudy),
    ),
  );
}

function messages() {
  const dismiss = button("Dismiss", () => update({ messages: [] }), { class: "link" });
  return el(
    "div",
    { id: "messages", role: "alert" },
    live(
      () => state.messages,
      (all) =>
        all.length > 0 &&
        notice(
          "fault",
          all.map((text) => el("p", {}, text)),
          dismiss,
        ),
    ),
  );
}

async function begin() {
  const { studies } = await request("GET", "folder");
  await load(new URLSearchParams(location.search).get("study") ?? studies[0] ?? "study.yaml");
  const main = el(
    "main",
    { tabindex: -1 },
    messages(),
    live(
      () => [screen().id, state.study.name],
      () => screen().build(),
    ),
  );
  const zones = el(
    "datalist",
    { id: "zones" },
    ["UTC", ...Intl.supportedValuesOf("timeZone")].map((value) => el("option", { value })),
  );
  document.body.append(header(), el("div", { class: "bench" }, main, editor()), zones);
  onUpdate(() => screen().needs());
  addEventListener("hashchange", () => {
    planNothing();
    update();
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
    state.only = "";
    refresh();
  });
  // The study or the data may have been changed in another program meanwhile.
  addEventListener("focus", refresh);
  acceptDrops();
  update();
  watchJobs();
}

begin().catch((fault) => document.body.append(notice("fault", fault.message)));
