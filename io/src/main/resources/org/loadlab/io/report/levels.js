import { table } from "./dom.js";
import { number, withUnit } from "./format.js";
import { sortBy } from "./stats.js";

const MOST_TECHNIQUES = 12;

export function levelFigures({ source, metric, techniques }) {
  const rows = source.table("level-scores");
  const scores = new Map(rows.map((row) => [`${row.technique} ${row.level}`, row[metric.name]]));
  const networks = techniques.filter(({ technique }) => scores.has(`${technique} total`));
  const shown = sortBy(networks, ({ rank }) => rank).slice(0, MOST_TECHNIQUES);
  if (shown.length === 0) return [];
  return [
    {
      title: `${withUnit(metric.name, metric.unit)} at each level`,
      wide: true,
      caption: "The mean over each level's nodes, for the best techniques that forecast a network.",
      node: table(
        [
          { title: "Technique", text: (technique) => source.brief(technique) },
          ...[...new Set(rows.map((row) => row.level))].map((level) => ({
            title: level,
            numeric: true,
            text: ({ technique }) => number(scores.get(`${technique} ${level}`)),
          })),
        ],
        shown,
      ),
    },
  ];
}
