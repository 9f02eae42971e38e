import { bars, boxes, categoryAxis, line, plot, zeroAxis } from "./charts.js";
import { GREY } from "./colours.js";
import { modelColour, modelStyle } from "./densities.js";
import { number } from "./format.js";
import { distinct, groupBy, isNumber } from "./stats.js";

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
    dailyCuts(view, section, atPrice("battery-days")),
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

/** After figure 5 of Capezza and others. */
function dailyCuts(view, section, days) {
  const { chosen, control } = view.choose("battery-cut", "Cut of", Object.keys(CUTS), (cut) => CUTS[cut], { section });
  const models = [
    ...groupBy(
      days.filter((day) => isNumber(day[chosen])),
      (day) => day.model,
    ),
  ];
  const names = models.map(([name]) => name);
  return (
    models.some(([, own]) => own.length > 1) && {
      title: `The cut of the ${CUTS[chosen]}, from day to day`,
      controls: [control],
      height: 360,
      caption: `A box holds the middle half of ${number(models[0][1].length)} days, and its whiskers reach the best and the worst, at the same price of a battery.`,
      chart: plot(categoryAxis("", names), zeroAxis("Cut (%)"), [
        boxes(
          names,
          models.map(([, own]) => own.map((day) => day[chosen])),
          (i) => modelColour(names[i]),
        ),
      ]),
    }
  );
}
