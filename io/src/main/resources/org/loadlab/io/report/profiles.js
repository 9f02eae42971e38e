import { categoryAxis, line, plot, timeAxis, zeroAxis } from "./charts.js";
import { BLUE, colourOf, GREY, INK, ORANGE } from "./colours.js";
import { number, withUnit } from "./format.js";
import { distinct, groupBy, isNumber, most } from "./stats.js";

/** As a multiple of the peak of all the meters' mean. */
const HIGHEST_PEAK = 3;

const PROFILES = [
  {
    by: "timeOfDay",
    title: "Single meters through the day",
    axis: "Local time of day",
    caption: "Each one's mean over all its days. The meters are drawn at random.",
  },
  {
    by: "week",
    title: "The same meters through the weeks",
    axis: "The week's Monday",
    caption: "Each one's mean in each week.",
  },
];

/** How rough single meters are, and how they differ, after figure 2 of Capezza and others. */
export function profileFigures({ source }) {
  return [smoothing(source), ...PROFILES.map((profile) => meterProfiles(source, profile))];
}

function smoothing(source) {
  const known = source.table("group-loads");
  const groups = [...groupBy(known, (row) => row.meters)].filter(([, rows]) => rows.some((row) => isNumber(row.value)));
  if (groups.length < 2) return null;
  const shown = groups.length > 4 ? [...groups.slice(0, 3), groups.at(-1)] : groups;
  const time = timeAxis(shown[0][1].map((row) => row.time));
  const peak = (rows) => most(rows.map((row) => row.value).filter(isNumber));
  // One kettle would flatten all else.
  const top = Number((HIGHEST_PEAK * peak(shown[0][1])).toPrecision(1));
  const cut = top > 0 && peak(known) > top;
  return {
    title: "From one meter to many",
    wide: true,
    height: 340,
    caption: `The mean load of random groups, on the last days that all meters share. A larger group is smoother, and easier to forecast.${cut ? ` Peaks of up to ${number(peak(known))} leave the chart.` : ""}`,
    chart: plot(
      time.axis,
      zeroAxis(withUnit("Load per meter and step", source.unit), cut ? { max: top } : {}),
      shown.map(([meters, rows], i) =>
        line(
          Number(meters) === 1 ? "one meter" : `${number(Number(meters))} meters`,
          Number(meters) === 1 ? GREY : [INK, BLUE, ORANGE][i],
          rows.map((row) => [time.at(row.time), row.value]),
          { z: 9 - i, lineStyle: { width: i === 0 ? 2.4 : 1.2 } },
        ),
      ),
      { tipOfX: time.text },
    ),
  };
}

function meterProfiles(source, { by, title, axis, caption }) {
  const rows = source.table("meter-profiles").filter((row) => row.by === by);
  const slices = distinct(rows.map((row) => row.slice)).sort();
  return (
    slices.length > 3 && {
      title,
      caption,
      chart: plot(
        categoryAxis(axis, slices, { dense: true }),
        zeroAxis(withUnit("Load per step", source.unit)),
        [...groupBy(rows, (row) => row.meter)].map(([meter, own]) => {
          const values = new Map(own.map((row) => [row.slice, row.value]));
          return line(
            meter,
            colourOf("meter", meter),
            slices.map((slice) => values.get(slice) ?? NaN),
          );
        }),
        { tipOfX: String },
      ),
    }
  );
}
