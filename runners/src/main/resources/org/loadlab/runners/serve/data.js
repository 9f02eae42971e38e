import { actions, button, card, el, hint, live, notice, select, table } from "./dom.js";
import { dropZone } from "./dropping.js";
import { suggest } from "./question.js";
import { inputCard, isRead } from "./reading.js";
import { change, state, valueAt } from "./state.js";
import { count, size } from "./words.js";

const ROLES = [
  ["unknown", "Not used"],
  ["load", "Meter readings"],
  ["weather", "Temperature"],
  ["weather-forecasts", "Temperature forecasts"],
  ["other-forecasts", "Someone's load forecast"],
  ["attributes", "Facts about the meters"],
];
const MOST_APART = 6;

const EXAMPLE = `# Simulated homes, to try the workbench without data of your own.
name: Simulated town
sources:
  town:
    load: {format: simulated, meters: 50, days: 150}
    series:
      temperature: {forecasts: simulated}
decisions:
  step: 1h
  issue: {at: "10:00", covers: next-day}
  algorithm: [seasonal-naive, seasonal-mean, linreg, auto]
  holdout: 4w
quantiles: [10%, 50%, 90%]
rank: {by: MAE}
`;

export function dataScreen() {
  return [
    card(
      "Files",
      dropZone(),
      live(
        () => state.study.text === "",
        (empty) =>
          empty &&
          hint(
            "No data at hand? ",
            button("Try simulated homes", () => change({ text: EXAMPLE }), { class: "link" }),
          ),
      ),
      live(
        () => [rows(), state.changes],
        ([all]) => all.length > 0 && fileTable(all),
      ),
    ),
    live(
      () => state.study.fault && [Object.values(state.study.roles ?? {})],
      (roles) => roles && obstacle(roles[0]),
    ),
    live(
      () => state.study.inputs.map((input) => input.keys),
      (all) => all.map((keys, place) => inputCard(keys, place)),
    ),
    live(
      () => state.study.inputs.length > 0 && [state.study.inputs.every(isRead)],
      (read) =>
        read &&
        actions(
          button("Next: ask the question", next, { id: "next", class: "primary", disabled: !read[0] }),
          !read[0] && hint("This waits until every file above can be read."),
        ),
    ),
  ];
}

const obstacle = (roles) =>
  notice(
    "check",
    roles.length > 0 && !roles.includes("load")
      ? "Add meter readings too, or say which file holds them."
      : "The files are drawn once the fault that is shown above the YAML is mended.",
  );

async function next() {
  if (valueAt(["decisions"]) === undefined) await suggest();
  location.hash = "question";
}

/** The folder's files and their uses. A folder stands for its files if the study names it, or if it has many unused. */
function rows() {
  const roles = new Map(Object.entries(state.study.roles ?? {}));
  const read = new Set(state.study.inputs.flatMap((input) => input.files));
  const folderOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("/")));
  const listed = (path) =>
    path && (roles.has(path) ? path : roles.has(`${path}/`) ? `${path}/` : listed(folderOf(path)));
  const loose = Map.groupBy(
    state.folder.files.filter((file) => !listed(file.path)),
    (file) => folderOf(file.path),
  );
  const many = (folder) => !["", "data"].includes(folder) && loose.get(folder).length > MOST_APART;
  const groups = Map.groupBy(
    state.folder.files,
    ({ path }) => listed(path) || (many(folderOf(path)) ? folderOf(path) : path),
  );
  return [...groups].map(([path, files]) => ({
    path,
    files: files[0].path === path ? 0 : files.length,
    bytes: files.reduce((sum, file) => sum + file.size, 0),
    role: roles.get(path) ?? (files.some((file) => read.has(file.path)) ? null : "unknown"),
  }));
}

function fileTable(all) {
  const use = ({ path, role }) =>
    role === null
      ? "As the YAML says"
      : select(`role-${encodeURIComponent(path)}`, ROLES, role, (chosen) => change({ place: [path], role: chosen }), {
          "aria-label": `Use of ${path}`,
        });
  const name = (row) => [row.path, el("small", {}, row.files > 0 && `${count(row.files, "file")}, `, size(row.bytes))];
  return el(
    "div",
    { id: "files" },
    table(
      "The folder's files",
      ["File", "Used as"],
      all.map((row) => [name(row), use(row)]),
    ),
  );
}
