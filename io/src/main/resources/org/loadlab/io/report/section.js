import { el } from "./dom.js";
import { fitted } from "./fit.js";
import { isNumber } from "./stats.js";

/** Charts are drawn one at a time, those in view first, so that the page answers at once. */
const waiting = new Set();
const options = new WeakMap();
let timer = 0;

function drawNext() {
  const boxes = [...waiting];
  const box = boxes.find((some) => some.getBoundingClientRect().bottom > 0) ?? boxes[0];
  if (!box) return;
  waiting.delete(box);
  echarts.getInstanceByDom(box)?.dispose();
  echarts.init(box, null, { devicePixelRatio: 2 }).setOption(fitted(options.get(box), box.clientWidth));
}

/** The pause lets the browser paint, and answer the reader, between two charts. */
function drawSoon() {
  clearTimeout(timer);
  if (waiting.size === 0) return;
  timer = setTimeout(() => {
    try {
      drawNext();
    } finally {
      drawSoon();
    }
  }, 20);
}

addEventListener("beforeprint", () => {
  while (waiting.size > 0) drawNext();
});
addEventListener("resize", () => {
  for (const box of document.querySelectorAll(".chart")) {
    if (Math.abs(echarts.getInstanceByDom(box)?.getWidth() - box.clientWidth) > 1) waiting.add(box);
  }
  drawSoon();
});

/**
 * A part of the page. Its figures come from a function of the view; each has a `title`, a `caption`, and a `chart`
 * or a `node`, and may be `wide` or have a `height` and `controls`. A section without figures is left out.
 */
export class Section {
  #figuresOf;

  constructor(id, title, figuresOf) {
    this.title = title;
    this.node = el("section", { id });
    this.#figuresOf = figuresOf;
  }

  draw(view) {
    for (const box of this.node.querySelectorAll(".chart")) {
      waiting.delete(box);
      echarts.getInstanceByDom(box)?.dispose();
    }
    const figures = worthDrawing(this.#figuresOf(view, this).filter(Boolean));
    this.node.hidden = figures.length === 0;
    this.node.replaceChildren(el("h2", {}, this.title), el("div", { className: "figures" }, figures.map(figureNode)));
    drawSoon();
  }
}

/** Without the charts that are empty or repeat another. One with controls says so instead, so that they stay. */
function worthDrawing(figures) {
  const titles = new Map();
  return figures.flatMap((figure) => {
    if (!figure.chart) return [figure];
    const points = figure.chart.series.map(({ data = [] }) => data.map((item) => item?.value ?? item));
    const empty = !points.some((some) => some.some((point) => isDrawn([point].flat().at(-1))));
    const drawing = JSON.stringify(points);
    if (!empty && !titles.has(drawing)) {
      titles.set(drawing, figure.title);
      return [figure];
    }
    const note = empty ? "There is nothing to draw for this choice." : `This is the same as “${titles.get(drawing)}”.`;
    return figure.controls?.some(Boolean)
      ? [{ ...figure, chart: null, node: el("p", { className: "note" }, note) }]
      : [];
  });
}

const isDrawn = (value) => isNumber(value) && value !== 0;

function figureNode({ title, caption, chart, node, wide = false, height = 300, controls = [] }) {
  const box = node ?? el("div", { className: "chart", role: "img", ariaLabel: title, style: `height:${height}px` });
  if (chart) {
    options.set(box, chart);
    waiting.add(box);
  }
  return el(
    "figure",
    { className: wide ? "wide" : "" },
    el("figcaption", {}, el("h3", {}, title), caption),
    controls.some(Boolean) && el("div", { className: "controls" }, controls),
    box,
  );
}
