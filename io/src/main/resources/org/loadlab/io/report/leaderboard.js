import { rankedBars, rowsHigh, shareAxis } from "./charts.js";
import { BLUE, GREY, ORANGE } from "./colours.js";
import { el, picker } from "./dom.js";
import { listed, number, percent, pValue, withUnit } from "./format.js";
import { listing, numberColumn } from "./listing.js";
import { lossOf } from "./model.js";
import { distinct, groupBy, isNumber, sortBy } from "./stats.js";

const MOST_TWINS_NAMED = 2;

export function leaderboardFigures(view, section) {
  if (view.source.techniques.length === 0) return [];
  const tests = [...groupBy(view.source.table("fair-ranking"), (place) => place.group).values()].map(
    (places) => places[0],
  );
  const plain = { group: 0 };
  const { chosen: test, control } = view.choose(
    "test",
    "Ranking",
    [...tests.slice(0, 1), plain, ...tests.slice(1)],
    testName,
    { section },
  );
  const rows = view.techniques.filter((technique) => test === plain || technique.fair?.group === test.group);
  const caption =
    test === plain
      ? "All techniques, in the order of the study's ranking metrics. Scores from different tests cannot be compared."
      : `Only techniques that forecast the same steps, and without an issue at the same times. Skill is how far the absolute error lies below the seasonal naive's. ${basisOf(test)}${factsOf(view.source)}`;
  return [
    {
      title: test === plain ? "The plain ranking" : "The fair ranking",
      caption:
        caption +
        (view.source.table("level-scores").length > 0 ? " A network's score is the mean over its levels." : "") +
        (rows.some((row) => row.twins.length > 1)
          ? " A name leaves out the decisions that its algorithm ignores."
          : ""),
      wide: true,
      controls: [control, ...filterPickers(view)],
      node: board(view, section, rows, test !== plain),
    },
    test !== plain && skillBars(view.source, rows),
  ];
}

function basisOf(test) {
  return isTested(test)
    ? `The order and the tests are by ${test.comparedBy || "absolute error"}. Those that may be the best form the 90% model confidence set. A p below 0.05 says that a difference is unlikely to be luck.`
    : "The order is that of the study's ranking metrics among these alone. None is a mean of losses, so differences are not tested.";
}

function factsOf(source) {
  const varied = ["issue", "delay", "foresight"].filter((name) => source.decision(name));
  return varied.length > 0 ? ` Each ${varied.join(" and ")} has a set, a best and a choice of its own.` : "";
}

function isTested(place) {
  return place.comparedBy !== "rank";
}

function testName(test) {
  const when = test.from ? `, ${test.from.slice(0, 10)} to ${test.to.slice(0, 10)}` : "";
  return test.group === 0 ? "plain: all tests together" : `fair, test ${test.group}: ${number(test.n)} points${when}`;
}

function filterPickers(view) {
  return view.source.decisions.map((decision) => {
    const key = `filter-${decision.name}`;
    return picker(
      key,
      decision.name,
      ["any", ...decision.options],
      decision.options.indexOf(view.recall(key)) + 1,
      (place) => view.set(key, decision.options[place - 1]),
    );
  });
}

/** A technique's label, with its algorithm standing out. Its id is there for those who point at it. */
export function labelNode(source, technique) {
  const algorithm = source.algorithm(technique);
  return el(
    "span",
    { className: "label", title: technique.technique },
    el("b", {}, algorithm),
    source.label(technique).slice(algorithm.length),
  );
}

/** Its twins that go by other names. */
function sameAs(source, row) {
  const names = distinct(row.twins.map((twin) => source.label(twin))).filter((name) => name !== source.label(row));
  const more = names.length - MOST_TWINS_NAMED;
  return (
    names.length > 0 &&
    `the same as ${listed([...names.slice(0, MOST_TWINS_NAMED), ...(more > 0 ? [`${number(more)} more`] : [])])}`
  );
}

function columnsOf(view, rows, fair) {
  const { source, metric } = view;
  const remarks = (row) =>
    [
      row.recommended && "recommended",
      !row.recommended &&
        row.twins.some((twin) => twin.fair?.chosen === "true" && twin.fair.group === 1) &&
        "the choice for its facts",
      row.fair?.lacking > 0 && `lacks ${number(row.fair.lacking)} points, and is tested on the rest`,
      row.sawFuture === "true" && "saw the future",
      row.qualified === "false" && "not qualified",
      row.twins.length > 1 && sameAs(source, row),
    ]
      .filter(Boolean)
      .join(", ");
  const tests = [
    {
      title: "May be the best",
      key: (row) => -row.fair.setPValue,
      text: (row) => (row.fair.inSet === "true" ? "yes" : "no"),
    },
    numberColumn("p against the best", (row) => row.fair.pAgainstBest, { text: pValue }),
  ];
  const compared = [
    numberColumn("Skill", (row) => row.fair.skill, { text: percent, falling: true }),
    ...(source.table("fair-ranking").every(isTested) ? tests : []),
    numberColumn("Fitted models", (row) => row.fair.engines),
  ];
  return [
    numberColumn("Rank", (row) => (fair ? row.fair.rank : row.rank)),
    { title: "Technique", key: (row) => source.label(row), text: (row) => labelNode(source, row) },
    {
      ...numberColumn(withUnit(metric.name, metric.unit), (row) => row[metric.key]),
      id: "score",
      falling: metric.better === "higher",
      key: (row) => lossOf(row, metric),
    },
    ...(fair ? compared : [numberColumn("Points", (row) => row.n)]),
    ...(rows.some(remarks) ? [{ title: "Remarks", key: (row) => remarks(row) || undefined, text: remarks }] : []),
  ];
}

function board(view, section, rows, fair) {
  const columns = columnsOf(view, rows, fair);
  return listing(view, section, {
    name: "board",
    noun: "techniques",
    columns,
    rows: sortBy(rows, columns[0].key),
    isMarked: (row) => row.recommended,
  });
}

function skillBars(source, rows) {
  const best = sortBy(
    rows.filter((row) => isNumber(row.fair.skill) && row.fair.skill > -1),
    (row) => row.fair.rank,
  ).slice(0, 12);
  const colour = (row) => (row.sawFuture === "true" ? ORANGE : row.fair.inSet === "true" ? BLUE : GREY);
  return (
    best.length > 1 && {
      title: "Skill against the seasonal naive",
      caption: `Right of zero beats the baseline. ${isTested(best[0].fair) ? "Blue may be the best; grey is ruled out" : "Blue ranks first"}${best.some((row) => row.sawFuture === "true") ? "; orange saw the future" : ""}. Those with over twice the baseline's error are left out.`,
      wide: true,
      height: rowsHigh(best.length, 20),
      chart: rankedBars(
        shareAxis("Absolute error saved (% of the seasonal naive's)"),
        best.map((row) => ({
          label: source.brief(row),
          value: Number(row.fair.skill.toFixed(6)),
          colour: colour(row),
          tip: source.describe(row),
        })),
        percent,
        60,
      ),
    }
  );
}
