import { bars, categoryAxis, line, plot, zeroAxis } from "./charts.js";
import { GREY } from "./colours.js";
import { modelColour, modelStyle } from "./densities.js";
import { number } from "./format.js";
import { distinct, groupBy } from "./stats.js";

const CUTS = { costCut: "cost", peakCut: "peak", rangeCut: "range", rampCut: "ramp" };

export function batteryFigures(view, section) {
  const { source } = view;
  const prices = distinct(source.table("battery").map((row) => row.batteryPrice));
  if (prices.length === 0) return [];
  const { chosen, control } = view.choose("battery-price", "Price of a battery", prices, number, { section });
  const atPrice = (name) => source.table(name).filter((row) => row.batteryPrice === chosen);
  const profiles = [...groupBy(atPrice("battery-profile"), (row) => row.model)];
  const idle = profiles[0]?.[1] ?? [];
  return [
    {
      title: "What the batteries cut",
      controls: [control],
      height: 360,
      caption:
        "Against idle batteries, on the demand that really came, with schedules from each model's forecasts. Below zero, they made it worse. The price sets the cost of wear.",
      chart: plot(
        categoryAxis("", Object.values(CUTS)),
        zeroAxis("Cut (%)"),
        atPrice("battery").map((row) =>
          bars(
            row.model,
            modelColour(row.model),
            Object.entries(CUTS).map(([column, name]) => ({
              value: row[column],
              tip: [row.model, `${name}: ${number(row[column])}%`],
            })),
          ),
        ),
      ),
    },
    idle.length > 0 && {
      title: "Demand on the grid through the day",
      height: 400,
      caption: "The mean over households and days. Flatter is better.",
      chart: plot(
        categoryAxis(
          "Local time of day",
          idle.map((row) => row.timeOfDay),
          { dense: true },
        ),
        zeroAxis("Demand per step (kWh)"),
        [
          line(
            "idle batteries",
            GREY,
            idle.map((row) => row.idleDemand),
            { areaStyle: { opacity: 0.25 } },
          ),
          ...profiles.map(([name, rows]) =>
            line(
              name,
              modelColour(name),
              rows.map((row) => row.demand),
              modelStyle(name),
            ),
          ),
        ],
        { tipOfX: String },
      ),
    },
  ];
}
