import { rankedBars, rowsHigh, zeroAxis } from "./charts.js";
import { BLUE, GREY } from "./colours.js";
import { action, table } from "./dom.js";
import { number, percent, withUnit } from "./format.js";
import { labelNode } from "./leaderboard.js";
import { listing, numberColumn, searched } from "./listing.js";
import { lossOf } from "./model.js";
import { distinct, groupBy, isNumber, sortBy } from "./stats.js";

const MOST_TECHNIQUES = 12;

/** From a network's levels, to the nodes or meters of one level, to one of them. */
export function levelFigures(view, section) {
  const best = sortBy(view.techniques, (technique) => (technique.recommended ? 0 : technique.rank));
  return [levelTable(view, section, best), ...nodeFigures(view, section, best)];
}

function levelTable(view, section, best) {
  const { source, metric } = view;
  const rows = source.table("level-scores");
  const scores = new Map(rows.map((row) => [`${row.technique} ${row.level}`, row[metric.name]]));
  const shown = best.filter(({ technique }) => scores.has(`${technique} total`)).slice(0, MOST_TECHNIQUES);
  const held = new Set(source.table("meter-scores").map((row) => row.technique));
  const cell = (technique, level) => {
    const key = `${technique.technique} ${level}`;
    const open = () => view.setAll({ level, "node-technique": source.label(technique) }, section);
    return scores.has(key) && held.has(technique.technique)
      ? action(key, number(scores.get(key)), open)
      : number(scores.get(key));
  };
  return (
    shown.length > 0 && {
      title: `${withUnit(metric.name, metric.unit)} at each level`,
      wide: true,
      caption:
        "The mean over each level's nodes, for the best techniques that forecast a network. Choose a score to see its nodes below.",
      node: table(
        [
          { title: "Technique", text: (technique) => labelNode(source, technique) },
          ...distinct(rows.map((row) => row.level)).map((level) => ({
            title: level,
            numeric: true,
            text: (technique) => cell(technique, level),
          })),
        ],
        sortBy(shown, ({ rank }) => rank),
        (technique) => technique.recommended,
      ),
    }
  );
}

function nodeFigures(view, section, best) {
  const { source } = view;
  const passing = new Set(best.map(({ technique }) => technique));
  const levels = groupBy(
    source.table("meter-scores").filter((row) => passing.has(row.technique)),
    (row) => row.level || "each meter",
  );
  if (levels.size === 0) return [];
  const order = distinct(source.table("level-scores").map((row) => row.level));
  const names = sortBy([...levels.keys()], (name) => order.indexOf(name));
  const level = view.choose("level", "Level", names, String, { section, fallback: names[1] ?? names[0] });
  const rows = levels.get(level.chosen);
  // A page of many meters holds only the first metrics.
  const held = [view.metric, ...source.metrics].find(({ name }) => name in rows[0]);
  const metric = { ...held, key: held.name, title: withUnit(held.name, held.unit) };
  const byTechnique = groupBy(rows, (row) => row.technique);
  const techniques = best.filter(({ technique }) => byTechnique.has(technique));
  const picked = view.choose("node-technique", "Technique", techniques, (some) => source.label(some), { section });
  const byNode = groupBy(rows, (row) => row.meter);
  const own = sortBy(byTechnique.get(picked.chosen.technique), (row) => -lossOf(row, metric));
  const { found, control } = searched(view, section, "node-search", own);
  const opened = found.find((row) => row.meter === view.recall("node")) ?? found[0];
  const noun = ["meter", "each meter"].includes(level.chosen) ? "meter" : "node";
  const bestAt = (row) => sortBy(byNode.get(row.meter), (some) => lossOf(some, metric))[0];
  const columns = [
    {
      title: noun === "meter" ? "Meter" : "Node",
      key: (row) => row.meter,
      text: (row) => action(`node ${row.meter}`, row.meter, () => view.set("node", row.meter, section)),
    },
    {
      ...numberColumn(metric.title, (row) => row[metric.key]),
      id: "score",
      falling: metric.better !== "higher",
      key: (row) => -lossOf(row, metric),
    },
    ...(techniques.length < 2
      ? []
      : [
          {
            title: "The best there",
            key: (row) => bestAt(row).technique,
            text: (row) => labelNode(source, source.byId.get(bestAt(row).technique)),
          },
          numberColumn(`Its ${metric.name}`, (row) => bestAt(row)[metric.key]),
        ]),
  ];
  return [
    {
      title: noun === "meter" ? "Each meter" : `Each node of the level ${level.chosen}`,
      controls: [level.control, picked.control, control],
      caption:
        `The worst come first. Choose a name to see it under each technique. The best there is picked with hindsight, among ${number(techniques.length)}.` +
        (held === view.metric
          ? ""
          : ` To keep the page small, ${view.metric.name} is only in the run's scores of meters.`),
      node: listing(view, section, {
        name: "nodes",
        noun: `${noun}s`,
        columns,
        rows: found,
        by: columns[1],
        isMarked: (row) => row === opened,
      }),
    },
    opened && techniques.length > 1 && oneNode(source, metric, byNode.get(opened.meter), picked.chosen),
  ];
}

function oneNode(source, metric, rows, picked) {
  const quality = source.table("data-quality").find((row) => row.meter === rows[0].meter);
  const scored = sortBy(
    rows.filter((row) => isNumber(row[metric.key])),
    (row) => lossOf(row, metric),
  );
  return {
    title: `${rows[0].meter}, under each technique`,
    height: rowsHigh(scored.length, 28),
    caption: `Blue is the chosen technique.${quality ? ` The meter has ${percent(quality.coverage)} of its readings.` : ""}`,
    chart: rankedBars(
      zeroAxis(metric.title),
      scored.map((row) => ({
        label: source.brief(source.byId.get(row.technique)),
        value: row[metric.key],
        colour: row.technique === picked.technique ? BLUE : GREY,
        tip: source.describe(source.byId.get(row.technique)),
      })),
      number,
      40,
    ),
  };
}
