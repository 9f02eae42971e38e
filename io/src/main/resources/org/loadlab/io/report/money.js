import { bars, categoryAxis, plot, rowsHigh, zeroAxis } from "./charts.js";
import { AMBER, BLUE, GREEN, GREY, ORANGE } from "./colours.js";
import { table } from "./dom.js";
import { number, percent } from "./format.js";
import { isNumber, sortBy } from "./stats.js";

export function moneyFigures({ source, techniques }) {
  const passing = new Set(
    techniques.filter(({ fair }) => fair?.group === 1 && !fair.lacking).map((technique) => technique.technique),
  );
  const bills = sortBy(
    source.table("costs").filter((bill) => passing.has(bill.technique)),
    (bill) => bill.total,
  ).slice(0, 12);
  const parts = [
    { name: "extra contract", colour: BLUE, of: (bill) => bill.contract - bill.perfect },
    { name: "spot market", colour: AMBER, of: (bill) => bill.spot },
    { name: "shortfall", colour: ORANGE, of: (bill) => bill.shortfall },
    { name: "meters and readings", colour: GREY, of: (bill) => bill.data },
  ];
  if (bills.some((bill) => bill.surplus))
    parts.push({ name: "surplus sold", colour: GREEN, of: (bill) => -bill.surplus });
  const techniqueOf = (bill) => source.byId.get(bill.technique);
  return [
    bills.length > 0 && {
      title: "What the errors and the data cost",
      wide: true,
      height: rowsHigh(bills.length) + 20,
      caption: `The cheapest techniques of the longest test, each with (in brackets) its cost above a perfect forecast's ${number(bills[0].perfect)}. A bar to the left is money that was saved or paid back.`,
      chart: plot(
        zeroAxis("Cost over the test, in the currency of the study's prices"),
        categoryAxis(
          "",
          bills.map((bill) => `${source.brief(techniqueOf(bill))} (${number(bill.total - bill.perfect)})`),
          { inverse: true, length: 60 },
        ),
        parts
          .filter((part) => bills.some(part.of))
          .map((part) =>
            bars(
              part.name,
              part.colour,
              bills.map((bill) => ({
                value: part.of(bill),
                tip: [...source.describe(techniqueOf(bill)), `${part.name}: ${number(part.of(bill))}`],
              })),
              { stack: "all" },
            ),
          ),
      ),
    },
    purchases(
      source,
      source.table("purchase").filter((row) => passing.has(row.technique) && isNumber(row.yearlyCost)),
    ),
  ];
}

function purchases(source, all) {
  const rows = sortBy(all, (row) => row.yearlyCost).slice(0, 12);
  const fromQuantiles = rows.some((row) => isNumber(row.level));
  const spread = (title, value, low, high) => ({
    title,
    numeric: true,
    text: (row) => number(row[value]) + (isNumber(row[low]) ? ` (${number(row[low])} to ${number(row[high])})` : ""),
  });
  const ofQuantiles = [
    { title: "Mean level bought", numeric: true, text: (row) => percent(row.level) },
    spread("Saving a year over the point forecast", "yearlySaving", "savingLow", "savingHigh"),
  ];
  return (
    rows.length > 0 && {
      title: fromQuantiles ? "What to buy, and what a year would cost" : "What a year would cost",
      wide: true,
      caption: `Energy alone, bought ${fromQuantiles ? "at the least expected cost under each step's quantiles" : "at the point forecast"}. In brackets are 90% intervals, from blocks of the test's days; they hold only its season.`,
      node: table(
        [
          { title: "Technique", text: (row) => source.label(source.byId.get(row.technique)) },
          ...(fromQuantiles ? ofQuantiles : []),
          spread("Cost a year", "yearlyCost", "yearlyLow", "yearlyHigh"),
        ],
        rows,
        (row) => source.byId.get(row.technique).recommended,
      ),
    }
  );
}
