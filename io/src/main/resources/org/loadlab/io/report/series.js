import { bars, categoryAxis, dots, heatMap, line, plot, timeAxis, valueAxis, zeroAxis } from "./charts.js";
import { BLUE, colourOf, INK, SKY } from "./colours.js";
import { clockTime, duration, number, withUnit } from "./format.js";
import { thinned } from "./options.js";
import {
  autocorrelations,
  correlation,
  distinct,
  groupBy,
  isNumber,
  mean,
  movingMean,
  quantiles,
  range,
  sortBy,
} from "./stats.js";

const DAY = 86400;
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export function seriesFigures({ source }) {
  const all = groupBy(source.table("series"), (point) => point.series);
  const points = all.get("load") ?? [];
  if (points.length < 3) return [];
  const times = points.map((point) => point.time);
  const [step] = quantiles(
    times.slice(1).map((time, i) => time - times[i]),
    [0.5],
  );
  const load = {
    times,
    step,
    values: points.map((point) => point.value),
    title: withUnit(`Load per ${duration(step)}`, source.unit),
    week: Math.max(1, Math.round((7 * DAY) / step)),
  };
  const predictors = [...all]
    .filter(([name]) => name !== "load")
    .map(([name, some]) => ({ name, values: some.map((point) => point.value) }))
    .slice(0, 6);
  return [
    overTime(load),
    weekly(load),
    yearly(load),
    autocorrelation(load),
    correlations(load, predictors),
    ...predictors.flatMap((predictor) => againstLoad(load, predictor)),
  ];
}

function overTime({ times, values, title, week }) {
  const time = timeAxis(times);
  const over = (some) => times.map((at, i) => [time.at(at), some[i]]);
  const trend =
    week > 1 && times.length > 2 * week
      ? [line("trend (the mean of a week)", INK, over(movingMean(values, week)))]
      : [];
  return {
    title: "The total load, and its trend",
    wide: true,
    caption: "Of the meters that were used, after repairs. Drag the slider to zoom.",
    chart: plot(
      time.axis,
      valueAxis(title),
      [line("load", SKY, over(values), { lineStyle: { width: 0.8 }, sampling: "lttb" }), ...trend],
      { tipOfX: time.text, zoomFrom: 0 },
    ),
  };
}

const weekdayOf = (time) => (new Date(1000 * time).getUTCDay() + 6) % 7;
const timeOfDay = (time) => clockTime(1000 * time).slice(11);

function meansBy({ times, values }, keyOf) {
  return new Map(
    [...groupBy(range(times.length), (i) => keyOf(times[i]))].map(([key, some]) => [
      key,
      mean(some.map((i) => values[i])),
    ]),
  );
}

function weekly(load) {
  if (load.week < 7 || load.times.length < load.week) return null;
  const title = "Seasonality within the week";
  if (load.week === 7) {
    const means = meansBy(load, weekdayOf);
    return {
      title,
      caption: "The mean of each weekday.",
      chart: plot(categoryAxis("", WEEKDAYS), zeroAxis(load.title), [
        bars(
          "",
          BLUE,
          range(7).map((day) => means.get(day)),
        ),
      ]),
    };
  }
  const slots = sortBy(distinct(load.times.map(timeOfDay)), String);
  const means = meansBy(load, (time) => weekdayOf(time) + timeOfDay(time));
  return {
    title,
    caption: "The mean load at each time of each weekday.",
    chart: heatMap(slots, WEEKDAYS, (x, y) => means.get(y + slots[x]), {
      title: load.title,
      xName: "Local time of day",
      dense: true,
    }),
  };
}

function yearly(load) {
  const monthOf = (time) => new Date(1000 * time).getUTCMonth();
  const means = meansBy(load, monthOf);
  const steps = groupBy(load.times, monthOf);
  const months = range(12).filter((month) => steps.get(month)?.length >= load.week);
  return (
    months.length > 3 && {
      title: "Seasonality within the year",
      caption: "The mean load in each month of which the data has at least a week.",
      chart: plot(
        categoryAxis(
          "Month",
          months.map((month) => MONTHS[month]),
        ),
        zeroAxis(load.title),
        [
          bars(
            "",
            BLUE,
            months.map((month) => means.get(month)),
          ),
        ],
      ),
    }
  );
}

function autocorrelation({ values, step, week }) {
  const lags = Math.min(Math.max(28, 2 * week), 1400, Math.floor(values.length / 2));
  const found = autocorrelations(values, lags);
  return (
    lags > 2 &&
    found.every(isNumber) && {
      title: "Autocorrelation",
      caption:
        "How much the load resembles itself some time before. The peaks are the look-backs worth giving a model.",
      chart: plot(
        zeroAxis("Lag (days)", { max: "dataMax" }),
        zeroAxis("Correlation", { max: 1 }),
        [
          line(
            "correlation",
            BLUE,
            found.map((value, i) => [((i + 1) * step) / DAY, value]),
          ),
        ],
        { tipOfX: (days) => `${number(days)} days` },
      ),
    }
  );
}

function correlations({ times, values, step, week }, predictors) {
  const before = (name, lag) =>
    lag >= 1 && 2 * lag < values.length && { name, values: values.map((_, i) => values[i - Math.round(lag)]) };
  const columns = [
    { name: "load", values },
    before("a day before", DAY / step),
    week > 1 && before("a week before", week),
    ...predictors,
    week >= 7 && { name: "weekend", values: times.map((time) => Number(weekdayOf(time) > 4)) },
  ].filter(Boolean);
  const names = columns.map((column) => column.name);
  return (
    names.length > 1 &&
    isNumber(correlation(values, values)) && {
      title: "Correlation of the series",
      caption: "Between the load, its own past and the predictor series, step by step.",
      chart: heatMap(names, names, (x, y) => correlation(columns[x].values, columns[y].values), {
        title: "Correlation",
        signed: true,
        limits: [-1, 1],
        text: (value) => value.toFixed(2),
      }),
    }
  );
}

function againstLoad(load, { name, values }) {
  const days = [...groupBy(range(values.length), (i) => Math.floor(load.times[i] / DAY)).values()];
  const daily = days
    .map((some) => ({
      time: load.times[some[0]],
      own: mean(some.map((i) => values[i])),
      load: mean(some.map((i) => load.values[i])),
    }))
    .filter((day) => isNumber(day.own));
  const time = timeAxis(load.times);
  const colour = colourOf("series", name);
  const title = `${name} (in its file's unit)`;
  return daily.length < 3
    ? []
    : [
        {
          title: `Predictor series: ${name}`,
          caption: "Daily means, over the stations.",
          chart: plot(
            time.axis,
            valueAxis(title),
            [
              line(
                name,
                colour,
                daily.map((day) => [time.at(day.time), day.own]),
              ),
            ],
            { tipOfX: time.text },
          ),
        },
        {
          title: `Load against ${name}`,
          caption: "A dot is a day's mean.",
          chart: plot(valueAxis(title), valueAxis(load.title), [
            dots(
              "",
              colour,
              thinned(daily, 2000).map((day) => ({
                value: [day.own, day.load],
                tip: [clockTime(1000 * day.time).slice(0, 10)],
              })),
            ),
          ]),
        },
      ];
}
