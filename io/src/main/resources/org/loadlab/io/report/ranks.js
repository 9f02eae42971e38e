import { dots, heatMap, markedLine, plot, rankAxis, rowsHigh, scoreAxis } from "./charts.js";
import { BLUE, optionColour, PALE } from "./colours.js";
import { el, table } from "./dom.js";
import { number, percent } from "./format.js";
import { lossOf, placeOf } from "./model.js";
import { techniqueTip, thinned, weightiest, withOption } from "./options.js";
import { range, ranksBy, sortBy } from "./stats.js";

const BEST = 20;
const MOST_DOTS = 3000;
const STRIPES = 300;

export function rankFigures(view, section) {
  const { source, metric } = view;
  const ranked = sortBy(view.scored, (technique) => lossOf(technique, metric));
  if (ranked.length < 8) return [];
  return [
    source.decisions.length > 1 && signatures(source, metric, ranked),
    source.decisions.length > 1 && curves(view, section, ranked, false),
    source.decisions.length > 2 && curves(view, section, ranked, true),
    againstAnother(view, section, ranked),
    underEveryMetric(source, metric, ranked),
  ];
}

function signatures(source, metric, ranked) {
  const best = ranked.slice(0, Math.min(BEST, Math.ceil(ranked.length / 4)));
  const stripes = thinned(ranked, STRIPES);
  const painted = (colour) => el("span", { className: "swatch", style: `background:${colour}` });
  const strip = (decision) =>
    el(
      "div",
      { className: "strip" },
      stripes.map((technique) =>
        el("span", {
          title: source.label(technique),
          style: `background:${source.ignores(technique, decision) ? PALE : optionColour(decision, placeOf(technique, decision))}`,
        }),
      ),
    );
  const key = (decision) =>
    el(
      "div",
      { className: "key" },
      decision.options
        .slice(0, 30)
        .map((option, place) =>
          el(
            "span",
            {},
            painted(optionColour(decision, place)),
            `${option}: ${withOption(source, best, decision, place).length}`,
          ),
        ),
    );
  return {
    title: "Decision signatures",
    wide: true,
    caption: `The techniques from left to right in order of ${metric.name}, coloured by their option of each decision. An option that gathers on the left is a good one; an even mix means that the decision hardly matters. Grey techniques ignore it.`,
    node: table(
      [
        { title: "Decision", text: (decision) => decision.name },
        { title: `Rank 1 (left) to ${number(ranked.length)} (right)`, text: strip },
        { title: `Options, and how many of the best ${best.length} have each`, text: key },
      ],
      source.decisions,
    ),
  };
}

function curves(view, section, ranked, inContext) {
  const { source, metric } = view;
  const split = view.choose("split", "Split by", source.decisions, (some) => some.name, {
    section,
    fallback: weightiest(view),
  });
  const contexts = source.decisions
    .filter((other) => other !== split.chosen)
    .flatMap((decision) =>
      decision.options.map((option, place) => ({ decision, place, name: `${decision.name} ${option}` })),
    );
  const context = inContext && view.choose("context", "Given", contexts, (some) => some.name, { section });
  const within = context
    ? ranked.filter(({ twins }) =>
        twins.some((twin) => placeOf(twin, context.chosen.decision) === context.chosen.place),
      )
    : ranked;
  const { axis, remark } = scoreAxis(metric, ranked);
  const series = split.chosen.options.map((option, place) => {
    const own = withOption(source, within, split.chosen, place).map((technique, i) => ({
      value: [i + 1, technique[metric.key]],
      technique,
    }));
    return markedLine(option, optionColour(split.chosen, place), thinned(own, 120), {
      symbolSize: own.length > 30 ? 2 : 6,
    });
  });
  return {
    title: `Rank curves by ${split.chosen.name}${context ? `, given ${context.chosen.name}` : ""}`,
    controls: [context ? context.control : split.control],
    height: 340,
    caption: context
      ? "The same, with one more decision locked in. Curves that change places show an interaction."
      : `Each option's techniques, best first. A flat curve is an option that is safe whatever else is chosen.${remark}`,
    chart: plot(rankAxis("Rank among the option's techniques"), axis, series, { tip: techniqueTip(source, metric) }),
  };
}

function againstAnother(view, section, ranked) {
  const { source, metric } = view;
  const others = source.metrics.filter((other) => other !== metric);
  if (others.length === 0) return null;
  const { chosen: other, control } = view.choose("against", "Against", others, (some) => some.name, {
    section,
    fallback: others.find((some) => some.name === "MaxAE") ?? others[0],
  });
  const [own, theirs] = [metric, other].map((by) => ranksBy(ranked, (technique) => lossOf(technique, by)));
  const data = thinned(
    ranked.filter((technique) => theirs.has(technique)),
    MOST_DOTS,
  ).map((technique) => ({ value: [own.get(technique), theirs.get(technique)], technique }));
  return (
    data.length > 0 && {
      title: `Rank by ${metric.name} against rank by ${other.name}`,
      controls: [control],
      height: 340,
      caption: "A dot is a technique. On the diagonal, the two metrics agree.",
      chart: plot(
        rankAxis(`Rank by ${metric.name}`),
        rankAxis(`Rank by ${other.name}`),
        [dots("", BLUE, data, data.length > 300 ? 3 : 7)],
        { tip: techniqueTip(source, other) },
      ),
    }
  );
}

function underEveryMetric(source, metric, ranked) {
  const best = ranked.slice(0, BEST);
  const behind = source.metrics.map((by) => {
    const losses = ranked.map((technique) => lossOf(technique, by));
    return range(best.length).map((i) =>
      Number.isFinite(losses[i]) ? losses.filter((loss) => loss < losses[i]).length / ranked.length : NaN,
    );
  });
  return (
    source.metrics.length > 2 && {
      title: `The best by ${metric.name}, under every metric`,
      wide: true,
      height: rowsHigh(best.length, 17) + 60,
      caption: "A faint row is good by any measure; a strong colour marks a metric by which many others do better.",
      chart: heatMap(
        source.metrics.map((by) => by.name),
        best.map((technique) => source.brief(technique)),
        (x, y) => behind[x][y],
        { title: "Techniques that do better", text: percent, limits: [0, 1], length: 44 },
      ),
    }
  );
}
