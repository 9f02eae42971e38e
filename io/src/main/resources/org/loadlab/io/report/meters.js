import { bars, categoryAxis, dots, line, plot, valueAxis, zeroAxis } from "./charts.js";
import { BLUE, colourOf, GREY, ORANGE } from "./colours.js";
import { el } from "./dom.js";
import { number, percent, withUnit } from "./format.js";
import { listing, numberColumn, searched } from "./listing.js";
import { thinned } from "./options.js";
import { groupBy, isNumber, range, sortBy, sum } from "./stats.js";

const SHAPERS = ["clusterBy", "step", "span", "holdoutRule", "holdout", "sampleSize", "clusterCount"];

export function meterFigures(view, section) {
  const { source } = view;
  const rows = source.table("clusters").filter((row) => row.repeat === 1);
  const varying = SHAPERS.filter((name) => name === "clusterCount" || rows.some((row) => row[name] !== rows[0][name]));
  const clusterings = groupBy(rows, (row) =>
    varying
      .filter((name) => row[name])
      .map((name) => `${name} ${row[name]}`)
      .join(", "),
  );
  const { chosen, control } = view.choose("clustering", "Clustering", [...clusterings.keys()], String, { section });
  const members = clusterings.get(chosen) ?? [];
  const clusterOf = new Map(members.map((row) => [row.meter, row.cluster]));
  const clustered = [dendrogram(source, members, clusterOf), sizes(members), locations(source, clusterOf)].filter(
    Boolean,
  );
  return [
    meterList(view, section),
    coverage(source),
    ...clustered.map((figure, i) => ({ ...figure, controls: [i === 0 && control] })),
  ];
}

const clusterColour = (cluster) => (cluster ? colourOf("cluster", cluster) : GREY);

function meterList(view, section) {
  const meters = view.source.table("data-quality");
  if (meters.length < 2) return null;
  const { found, control } = searched(view, section, "meter-search", meters);
  const screened = (row) => sum([row.spikes, row.unitChanged, row.dead, row.glitches].filter(isNumber));
  const counts = [
    numberColumn("Gaps filled", (row) => row.gapsFilled, { falling: true }),
    numberColumn("Screened out", screened, { falling: true }),
    numberColumn(withUnit("Load read", view.source.unit), (row) => row.kwh, { falling: true }),
    {
      title: "Left out because",
      key: (row) => row.reason || undefined,
      text: (row) => el("span", { className: "label" }, row.reason),
    },
  ];
  const columns = [
    { title: "Meter", key: (row) => row.meter, text: (row) => row.meter },
    numberColumn("Steps with a reading", (row) => row.coverage, { text: percent }),
    ...counts.filter((column) => meters.some(column.key)),
  ];
  return {
    title: "The data of each meter",
    wide: true,
    controls: [control],
    caption: "The least complete come first. data-quality.csv counts every kind of repair.",
    node: listing(view, section, { name: "meters", noun: "meters", columns, rows: found, by: columns[1] }),
  };
}

function coverage(source) {
  const meters = source.table("data-quality");
  const labels = [...range(10).map((tenth) => `${10 * tenth}–${10 * tenth + 10}`), "100"];
  const counts = (used) =>
    labels.map(
      (_, bin) => meters.filter((meter) => meter.used === used && Math.floor(10 * meter.coverage) === bin).length,
    );
  return (
    meters.length > 1 &&
    meters.some((meter) => meter.coverage < 0.9) && {
      title: "How complete the meters are",
      caption: "Those below the source's minCoverage are left out.",
      chart: plot(categoryAxis("Steps with a reading (%)", labels), zeroAxis("Meters", { minInterval: 1 }), [
        bars("used", BLUE, counts("true"), { stack: "all" }),
        bars("left out", ORANGE, counts("false"), { stack: "all" }),
      ]),
    }
  );
}

function sizes(members) {
  const clusters = sortBy(
    [...groupBy(members, (row) => row.cluster).values()].map(([first]) => first),
    (row) => row.cluster,
  ).slice(0, 40);
  return (
    clusters.length > 1 && {
      title: "The clusters' sizes",
      caption: "Point at a bar for the mean correlation between two of its meters.",
      chart: plot(
        categoryAxis(
          "Cluster",
          clusters.map((row) => row.cluster),
          { dense: true },
        ),
        zeroAxis("Meters", { minInterval: 1 }),
        [
          bars(
            "",
            BLUE,
            clusters.map((row) => ({
              value: row.clusterSize,
              itemStyle: { color: clusterColour(row.cluster) },
              tip: [`${row.clusterSize} meters`, `inner correlation ${number(row.innerCorrelation)}`],
            })),
          ),
        ],
      ),
    }
  );
}

/** Each side of a join is a meter, or an earlier join by its number. */
function dendrogram(source, members, clusterOf) {
  const joins = source
    .table("dendrogram")
    .filter((join) => members.length > 0 && SHAPERS.slice(0, -1).every((name) => join[name] === members[0][name]));
  if (joins.length === 0) return null;
  const leaves = [];
  const paths = new Map();
  const place = (earlier, meter) => {
    if (!isNumber(earlier)) return { x: leaves.push(meter) - 1, height: 0, cluster: clusterOf.get(meter) };
    const join = joins[earlier - 1];
    const [a, b] = [place(join.firstJoin, join.firstMeter), place(join.secondJoin, join.secondMeter)];
    const cluster = a.cluster === b.cluster ? a.cluster : 0;
    paths
      .set(cluster, paths.get(cluster) ?? [])
      .get(cluster)
      .push([a.x, a.height], [a.x, join.height], [b.x, join.height], [b.x, b.height], [b.x, NaN]);
    return { x: (a.x + b.x) / 2, height: join.height, cluster };
  };
  place(joins.length);
  const tips = leaves.map((meter, x) => ({
    value: [x, 0],
    itemStyle: { color: clusterColour(clusterOf.get(meter)) },
    tip: [meter, `cluster ${clusterOf.get(meter)}`],
  }));
  return {
    title: `Dendrogram, by ${members[0].clusterBy}`,
    wide: true,
    height: 340,
    caption: "Meters that join low down are alike. Each colour is one cluster.",
    chart: plot(
      valueAxis(`${number(leaves.length)} meters`, {
        min: -1,
        max: leaves.length,
        axisLabel: { show: false },
        axisTick: { show: false },
        splitLine: { show: false },
      }),
      zeroAxis(members[0].clusterBy === "location" ? "Ward's distance (km)" : "Ward's distance"),
      [
        ...[...paths].map(([cluster, data]) => line("", clusterColour(cluster), data, { silent: true })),
        dots("", GREY, tips, leaves.length > 200 ? 3 : 7),
      ],
    ),
  };
}

function locations(source, clusterOf) {
  const places = thinned(source.table("locations"), 5000);
  const data = places.map((place) => ({
    value: [place.longitude, place.latitude],
    tip: [place.meter],
    itemStyle: { color: clusterOf.size ? clusterColour(clusterOf.get(place.meter)) : BLUE },
  }));
  const degrees = (name) => valueAxis(`${name} (degrees)`, { axisLabel: { formatter: String, hideOverlap: true } });
  return (
    places.length > 1 && {
      title: "Where the meters are",
      caption: clusterOf.size ? "Coloured by cluster." : "From the source's attributes.",
      chart: plot(degrees("Longitude"), degrees("Latitude"), [dots("", BLUE, data)]),
    }
  );
}
