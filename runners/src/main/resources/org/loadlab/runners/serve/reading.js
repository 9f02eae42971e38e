import { request } from "./api.js";
import {
  actions,
  bullets,
  button,
  card,
  el,
  field,
  fold,
  live,
  notice,
  select,
  sentence,
  table,
  textBox,
} from "./dom.js";
import { sketchFigures } from "./sketches.js";
import { ensure, faultOf, jobOf, start, working } from "./jobs.js";
import { change, refresh, set, state, tell, update, valueAt } from "./state.js";
import { count, inline } from "./words.js";

/** The reading settings that the form has: a label, a question for when a file leaves it open, and any fixed values. */
const SETTINGS = {
  clock: ["Time zone of the stamps", "Which time zone are the stamps in?"],
  unit: ["Unit", "Which unit are the values in?", ["kWh", "Wh", "MWh", "kW", "W", "MW", "C", "F", "K"]],
  dateOrder: ["Order of dates", "Which comes first in a date?", ["day-first", "month-first", "year-first"]],
  stamp: ["A stamp marks its interval's", "", ["start", "end"]],
  decimal: ["Decimal mark", "Which is the decimal mark?", ["point", "comma"]],
  "columns.value": ["Column of values", "Which column holds the readings?"],
  "columns.time": ["Column of dates", "Which column holds the dates?"],
  "columns.meter": ["Column of meters", "Which column names the meter?"],
  meter: ["An unnamed meter is called after its", "", ["file", "folder"]],
  sheet: ["Sheet of a workbook", "Which sheet holds the data?"],
};
const QUESTIONS = {
  total: "Which column is the whole home's?",
  ignore: "Or leave this column out:",
  format: "Or take each column as a meter:",
};

const previews = new Map();

export const isRead = (input) => Boolean(previews.get(input.preview)?.survey);

/** Has the inputs read that have no preview yet, and fetches those that have. */
export function fetchPreviews() {
  const { inputs } = state.study;
  if (inputs.some((input) => !input.ready)) {
    ensure("preview", inputs.map((input) => input.preview).join(), { only: state.only });
  }
  for (const { ready, preview: key } of inputs) {
    if (!ready || previews.has(key)) continue;
    previews.set(key, null);
    request("GET", "preview", { key }).then(
      (preview) => previews.set(key, preview) && update(),
      (fault) => tell(fault.message),
    );
  }
}

export function inputCard(keys, place) {
  const input = () => state.study.inputs[place];
  const id = `input-${place}`;
  const failure = () => (jobOf("preview")?.state === "failed" ? faultOf(jobOf("preview")) : "");
  return card(
    title(input()),
    live(
      () => [input().files, state.only],
      ([files]) => files.length > 1 && filePicker(id, files),
    ),
    live(
      () => [input().preview, Boolean(previews.get(input().preview)), !input().ready && failure(), suggestedZones()],
      ([key, loaded, fault]) =>
        loaded
          ? findings(id, keys, previews.get(key))
          : fault
            ? notice("fault", el("p", {}, fault), button("Try again", retry))
            : working("Reading…"),
    ),
    valueAt([...keys, "format"]) !== "simulated" && fold("Change how it is read", settingsForm(id, keys)),
  );
}

const retry = () => start("preview", { target: jobOf("preview").target, only: state.only });

function title({ keys, series, forecasts }) {
  const simulated = valueAt([...keys, "format"]) === "simulated";
  const what =
    series === ""
      ? simulated
        ? "Simulated readings"
        : "Meter readings"
      : `${forecasts ? "Forecasts" : "Observations"} of “${series}”`;
  const named = series === "temperature" ? `Temperature${forecasts ? " forecasts" : ""}` : what;
  return Object.keys(valueAt(["sources"])).length > 1 ? `${named}: ${keys[1]}` : named;
}

function filePicker(id, files) {
  const options = [["", `All ${count(files.length, "file")} together`], ...files.map((file) => [file, file])];
  const look = (only) => {
    state.only = only;
    refresh();
  };
  return el("div", { class: "picker" }, field("Look at", select(`${id}-file`, options, state.only, look)));
}

function findings(id, keys, { survey, sketches, head, fault, doubts }) {
  const lines = head.length > 0 && el("div", { class: "head" }, table("The first lines", null, head));
  if (!survey) {
    const shown = fault.replaceAll(`${state.folder.path}/`, "").replace(/ \(--[^)]* on the command line\)/, "");
    return [
      notice(
        doubts.length > 0 ? "check" : "fault",
        el("p", {}, shown),
        doubts.map((doubt) => choice(id, keys, doubt)),
      ),
      lines,
    ];
  }
  const open = new Map(survey.layouts.flatMap(({ description }) => Object.entries(description.doubts)));
  const remarks = [
    ...survey.assumptions.filter((text) => ![...open.keys()].some((assumed) => text.includes(assumed))),
    ...survey.rejections.map((text) => text.replace(`${state.folder.path}/`, "")),
  ];
  return [
    [...open].map(([assumed, doubt]) =>
      notice("check", el("p", {}, sentence(assumed.replace(/; [^;]*$/, ""))), choice(id, keys, doubt)),
    ),
    sketchFigures(id, sketches),
    facts(
      Object.entries(survey.lines).map(([label, texts]) => [label, label === "range" ? texts.map(plainTimes) : texts]),
    ),
    remarks.length > 0 && fold(`${count(remarks.length, "remark")} on the readings`, bullets(remarks)),
    survey.layouts.map((layout) => understood(layout, survey.layouts.length > 1)),
    lines && fold("The first lines", lines),
  ];
}

const plainTimes = (text) =>
  text.replace(
    /T(\d\d:\d\d):00(Z|[+-]\d\d:\d\d)/g,
    (_, time, zone) => ` ${time} ${zone === "Z" ? "UTC" : `UTC${zone}`}`,
  );

function understood({ description, names }, named) {
  const { columns = "", ...details } = description.details;
  const file = names[0].replace(`${state.folder.path}/`, "");
  return [
    el(
      "h3",
      {},
      named
        ? `How ${file}${names.length > 1 ? ` and ${names.length - 1} more are` : " is"} understood`
        : "How it is understood",
    ),
    facts(
      Object.entries({ format: description.format, ...details, columns })
        .filter(([label, text]) => text && !(columns && ["time", "value"].includes(label)))
        .map(([label, text]) => [label, text.split("\n")]),
    ),
  ];
}

const facts = (entries) =>
  el(
    "dl",
    {},
    entries.map(([label, lines]) => [
      el("dt", {}, label),
      el(
        "dd",
        {},
        lines.map((line) => el("div", {}, line)),
      ),
    ]),
  );

/** Where the formats of the study's files are used, such as London for its trial's. */
const suggestedZones = () =>
  state.study.inputs
    .flatMap((input) => previews.get(input.preview)?.survey?.layouts ?? [])
    .flatMap((layout) => layout.description.suggestions.calendar ?? []);

/** The reader's candidates for a setting, as buttons. Any zone may be typed beside them. */
function choice(id, keys, { setting, candidates }) {
  const question = SETTINGS[setting]?.[1] || QUESTIONS[setting] || setting;
  const at = [...keys, ...setting.split(".")];
  const choose = (value) => change({ edits: [{ keys: at, [setting === "ignore" ? "add" : "set"]: value }] });
  const zones = [valueAt(["sources", keys[1], "calendar"]), ...suggestedZones()];
  const offered =
    setting === "clock" ? [...zones, ...candidates, Intl.DateTimeFormat().resolvedOptions().timeZone] : candidates;
  return el(
    "fieldset",
    {},
    el("legend", {}, question),
    actions(
      [...new Set(offered)].filter(Boolean).map((value) => button(value, () => choose(value))),
      setting === "clock" &&
        textBox(`${id}-zone`, "", (zone) => zone && choose(zone), {
          list: "zones",
          placeholder: "Another zone",
          "aria-label": "Another zone",
        }),
    ),
  );
}

function settingsForm(id, keys) {
  const control = ([setting, [label, , values]]) => {
    const at = [...keys, ...setting.split(".")];
    const own = `${id}-${setting}`;
    return live(
      () => [inline(valueAt(at) ?? ""), state.changes],
      ([value]) =>
        field(
          label,
          values
            ? select(
                own,
                [...new Set(["", ...values, value])].map((one) => [one, one || "From the file"]),
                value,
                (chosen) => set(at, chosen),
              )
            : textBox(own, value, (typed) => set(at, typed), {
                placeholder: "From the file",
                list: setting === "clock" && "zones",
              }),
        ),
    );
  };
  return el("div", { class: "fields" }, Object.entries(SETTINGS).map(control));
}
