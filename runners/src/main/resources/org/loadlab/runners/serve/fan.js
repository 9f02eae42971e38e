import { chart, colour, figure, legend, timeAxis, valueAxis } from "./chart.js";
import { notice, sentence } from "./dom.js";
import { number } from "./words.js";

/** One series' forecast within its central ranges, the widest first. */
export function fan(name, rows, quantiles) {
  const level = (column) => Number(column.slice(1));
  const bands = quantiles
    .filter((low) => level(low) < 50 && rows.every((row) => row[low] !== ""))
    .map((low) => ({
      low,
      high: quantiles.find((high) => Math.abs(level(high) + level(low) - 100) < 1e-9),
      share: 100 - 2 * level(low),
    }))
    .filter((band) => band.high)
    .slice(0, 2);
  const shade = (place) => (place < bands.length - 1 ? "outer" : "inner");
  const clocked = /^\d{4}-/.test(rows[0].time);
  // The offset is dropped, so that times stand as they do on the homes' clock.
  const times = rows.map((row) => (clocked ? Date.parse(row.time.replace(/(T[\d:]+).*/, "$1Z")) : Number(row.time)));
  const line = (value, look) => ({
    type: "line",
    symbol: "none",
    lineStyle: { width: 0 },
    data: rows.map((row, i) => [times[i], Number(value(row))]),
    ...look,
  });
  const describe = (row) =>
    [
      row.time.replace("T", " "),
      `${number(Number(row.forecast))} kWh`,
      ...bands.map(({ low, high, share }) => `${share}%: ${number(Number(row[low]))} to ${number(Number(row[high]))}`),
    ].join("\n");
  // A band is a polygon, since stacked lines part at zero and net load may pass it.
  const area = ({ low, high }, place) => ({
    type: "custom",
    silent: true,
    encode: { x: 0, y: [1, 2] },
    data: rows.map((row, i) => [times[i], Number(row[low]), Number(row[high])]),
    renderItem: ({ dataIndex }, { coord }) => {
      const edge = (column) => rows.map((row, i) => coord([times[i], Number(row[column])]));
      return dataIndex > 0
        ? null
        : {
            type: "polygon",
            shape: { points: [...edge(low), ...edge(high).reverse()] },
            style: { fill: colour(shade(place)) },
          };
    },
  });
  const option = () => ({
    xAxis: clocked ? timeAxis : { type: "value", scale: true },
    yAxis: valueAxis,
    tooltip: { trigger: "axis", formatter: ([{ dataIndex }]) => describe(rows[dataIndex]) },
    series: [
      ...bands.map(area),
      line((row) => row.forecast, {
        z: 5,
        symbol: rows.length < 3 ? "circle" : "none",
        color: colour("accent"),
        lineStyle: { width: 2.5 },
      }),
    ],
  });
  const days = [...new Set([rows[0], rows.at(-1)].map((row) => row.time.slice(0, 10)))].join(" to ");
  const total = rows.reduce((sum, row) => sum + Number(row.forecast), 0);
  return [
    rows[0].basis && notice("check", sentence(`a fallback stood in, ${rows[0].basis}`)),
    figure(
      `${name === "total" ? "The total" : name}, ${days}: ${number(total)} kWh in all`,
      legend([
        ["forecast", "kWh in each step"],
        ...bands.map(({ share }, place) => [shade(place), `${share}% range`]).reverse(),
      ]),
      chart(`The forecast of ${name}`, option, "zoomed"),
    ),
  ];
}
