import { el } from "./dom.js";
import { number } from "./words.js";

const drawn = new Map();
const draw = (box) => {
  const own = drawn.get(box);
  if (!box.isConnected) {
    own.chart?.dispose();
    drawn.delete(box);
    sizes.unobserve(box);
  } else if (box.clientWidth > 0) {
    own.chart ??= echarts.init(box, null, {});
    own.chart.resize();
    own.chart.setOption(styled(own.option));
  }
};
const sizes = new ResizeObserver((entries) => entries.forEach(({ target }) => draw(target)));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => [...drawn.keys()].forEach(draw));

export const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();

/** A chart whose options are asked for again whenever its size or the colours change. */
export function chart(label, option, kind = "") {
  const box = el("div", { class: `chart ${kind}`, role: "img", "aria-label": label });
  drawn.set(box, { option });
  sizes.observe(box);
  return box;
}

function styled(option) {
  const { tooltip, xAxis, yAxis, ...rest } = option();
  const axis = (own) => ({
    axisLine: { lineStyle: { color: colour("line") } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: colour("faint") } },
    ...own,
    axisLabel: { color: colour("soft"), hideOverlap: true, ...own.axisLabel },
  });
  return {
    animation: false,
    // Times are given as they stand on the meters' clock.
    useUTC: true,
    grid: { left: 56, right: 12, top: 10, bottom: 26 },
    // Drawn on the canvas, so that no name is ever parsed as markup.
    tooltip: { renderMode: "richText", confine: true, ...tooltip },
    xAxis: axis({ ...xAxis, splitLine: { show: false } }),
    yAxis: axis(yAxis),
    ...rest,
  };
}

export const valueAxis = {
  type: "value",
  axisLabel: {
    formatter: (value) =>
      Math.abs(value) >= 1e5
        ? value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 })
        : number(value),
  },
};

export const timeAxis = {
  type: "time",
  axisLabel: { formatter: { year: "{yyyy}", month: "{MMM}", day: "{d} {MMM}", hour: "{HH}:{mm}" } },
};

export const stamp = (milliseconds) => new Date(milliseconds).toISOString().slice(0, 16).replace("T", " ");

/** What the colours mean: a list of [class, text]. */
export const legend = (entries) =>
  el(
    "span",
    { class: "legend" },
    entries.filter(Boolean).map(([kind, text]) => el("span", {}, el("i", { class: kind }), text)),
  );

export const figure = (title, key, drawing) =>
  el("figure", {}, el("figcaption", {}, el("strong", {}, title), key), drawing);
