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

const SECTIONS = [
  new Section("densities", "Probabilistic forecasts", densityFigures),
  new Section("batteries", "Batteries", batteryFigures),
  new Section("leaderboard", "Leaderboard", leaderboardFigures),
  new Section("forecasts", "Forecasts", forecastFigures),
  new Section("errors", "When it errs", errorFigures),
  new Section("levels", "Levels", levelFigures),
  new Section("choosing", "Choosing", choosingFigures),
  new Section("information", "The price of information", informationFigures),
  new Section("importance", "What matters", importanceFigures),
  new Section("slices", "For whom and when", sliceFigures),
  new Section("options", "Options", optionFigures),
  new Section("settings", "Settings", settingFigures),
  new Section("ranks", "Ranks", rankFigures),
  new Section("strategies", "Samples, clusters and steps", strategyFigures),
  new Section("households", "Households", householdFigures),
  new Section("sources", "Across sources", sourceFigures),
  new Section("money", "Money", moneyFigures),
  new Section("variety", "Easy and hard meters", varietyFigures),
  new Section("entropy", "Entropy", entropyFigures),
  new Section("metrics", "Metrics", metricFigures),
  new Section("series", "The load", seriesFigures),
  new Section("profiles", "Profiles", profileFigures),
  new Section("meters", "The meters", meterFigures),
];

function drawBar(view) {
  const { source, metric, filters } = view;
  const held = filters.map(({ decision, place }) => `${decision.name} ${decision.options[place]}`).join(", ");
  const clear = () => filters.forEach(({ decision }) => view.set(`filter-${decision.name}`, undefined));
  document.getElementById("bar").replaceChildren(
    el(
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
    ),
    el(
      "nav",
      {},
      el("a", { href: "#findings" }, "Findings"),
      SECTIONS.filter((section) => !section.node.hidden).map((section) =>
        el("a", { href: `#${section.node.id}` }, section.title),
      ),
    ),
  );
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
  const view = new View(sources, rowsOf(stored.transfer), (changed) => {
    const focused = document.activeElement?.getAttribute("name");
    (changed ? [changed] : SECTIONS).forEach((section) => section.draw(view));
    drawBar(view);
    if (focused) document.getElementsByName(focused)[0]?.focus({ preventScroll: true });
  });
  document.querySelector("main").append(...SECTIONS.map((section) => section.node));
  view.set("metric", view.metric.name);
}

start();
