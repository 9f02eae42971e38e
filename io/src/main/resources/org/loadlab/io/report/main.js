import { batteryFigures } from "./batteries.js";
import { choosingFigures } from "./choosing.js";
import { colourOf } from "./colours.js";
import { densityFigures } from "./densities.js";
import { el } from "./dom.js";
import { entropyFigures } from "./entropy.js";
import { errorFigures } from "./errors.js";
import { forecastFigures } from "./forecasts.js";
import { whatIsBetter } from "./format.js";
import { householdFigures } from "./households.js";
import { importanceFigures } from "./importance.js";
import { informationFigures } from "./information.js";
import { leaderboardFigures } from "./leaderboard.js";
import { levelFigures } from "./levels.js";
import { meterFigures } from "./meters.js";
import { metricFigures } from "./metrics.js";
import { rowsOf, Source } from "./model.js";
import { moneyFigures } from "./money.js";
import { optionFigures } from "./options.js";
import { profileFigures } from "./profiles.js";
import { rankFigures } from "./ranks.js";
import { Section } from "./section.js";
import { seriesFigures } from "./series.js";
import { settingFigures } from "./settings.js";
import { sliceFigures } from "./slices.js";
import { sourceFigures } from "./sources.js";
import { strategyFigures } from "./strategies.js";
import { varietyFigures } from "./variety.js";
import { View } from "./view.js";

const PARTS = {
  "The result": [
    new Section("densities", "Probabilistic forecasts", densityFigures),
    new Section("batteries", "Batteries", batteryFigures),
    new Section("leaderboard", "Leaderboard", leaderboardFigures),
    new Section("forecasts", "Forecasts", forecastFigures),
    new Section("errors", "When it errs", errorFigures),
    new Section("levels", "Levels and meters", levelFigures),
    new Section("variety", "Easy and hard meters", varietyFigures),
    new Section("money", "Money", moneyFigures),
  ],
  "The decisions": [
    new Section("importance", "What matters", importanceFigures),
    new Section("slices", "For whom and when", sliceFigures),
    new Section("options", "Options", optionFigures),
    new Section("settings", "Settings", settingFigures),
    new Section("ranks", "Ranks", rankFigures),
    new Section("choosing", "Choosing", choosingFigures),
    new Section("information", "The price of information", informationFigures),
    new Section("strategies", "Samples, clusters and steps", strategyFigures),
    new Section("households", "Households", householdFigures),
    new Section("sources", "Across sources", sourceFigures),
    new Section("metrics", "Metrics", metricFigures),
  ],
  "The data": [
    new Section("series", "The load", seriesFigures),
    new Section("profiles", "Profiles", profileFigures),
    new Section("entropy", "Entropy", entropyFigures),
    new Section("meters", "The meters", meterFigures),
  ],
};
const SECTIONS = Object.values(PARTS).flat();

function drawBar(view) {
  const { source, metric, filters } = view;
  const held = filters.map(({ decision, place }) => `${decision.name} ${decision.options[place]}`).join(", ");
  const clear = () =>
    view.setAll(Object.fromEntries(filters.map(({ decision }) => [`filter-${decision.name}`, undefined])));
  const link = (id, title) => el("a", { href: `#${id}` }, title);
  const links = Object.entries(PARTS).flatMap(([part, sections]) => {
    const shown = sections.filter((section) => !section.node.hidden);
    return shown.length > 0 ? [el("p", {}, part), ...shown.map((section) => link(section.node.id, section.title))] : [];
  });
  const controls = el(
    "div",
    { className: "controls" },
    view.sourceChoice.control,
    view.metricChoice.control,
    el(
      "span",
      { className: "note" },
      `${metric.name}: ${whatIsBetter(metric)}.`,
      source.metricsLeftOut > 0 &&
        ` To keep the page small, ${source.metricsLeftOut} more metrics are only in the CSV files.`,
    ),
    held && el("span", {}, `Filtered to ${held} `, el("button", { className: "pager", onclick: clear }, "Clear")),
  );
  const nav = el("nav", { ariaLabel: "Sections" }, link("answers", "Answers"), link("findings", "Findings"), links);
  document.getElementById("bar").replaceChildren(controls, nav);
  markPlace();
}

/** Marks the link of the section that the reader is in. */
function markPlace() {
  const links = [...document.querySelectorAll("nav a")];
  const passed = links.filter(
    (link) => document.querySelector(link.getAttribute("href")).getBoundingClientRect().top < innerHeight / 3,
  );
  links.forEach((link) => (link.ariaCurrent = link === (passed.at(-1) ?? links[0]) ? "location" : null));
}

/** Drawing replaces the controls, so the focus and the caret go to the new one of the same name. */
function keepingFocus(draw) {
  const before = document.activeElement;
  draw();
  const [after] = document.getElementsByName(before?.getAttribute("name"));
  after?.focus({ preventScroll: true });
  if (before instanceof HTMLInputElement && after instanceof HTMLInputElement) {
    after.setSelectionRange(before.selectionStart, before.selectionEnd);
  }
}

function start() {
  const stored = JSON.parse(document.getElementById("data").textContent);
  const sources = stored.sources.map((source) => new Source(source));
  // Colours are dealt in the study's order, whichever chart asks first.
  for (const source of sources) {
    colourOf("source", source.name);
    for (const decision of source.decisions) {
      colourOf("decision", decision.name);
      decision.options.forEach((option) => colourOf(decision.name, option));
    }
  }
  const view = new View(sources, rowsOf(stored.transfer), (changed) =>
    keepingFocus(() => {
      (changed ? [changed] : SECTIONS).forEach((section) => section.draw(view));
      drawBar(view);
    }),
  );
  addEventListener("scroll", markPlace, { passive: true });
  document.querySelector("main").append(...SECTIONS.map((section) => section.node));
  view.set("metric", view.metric.name);
}

start();
