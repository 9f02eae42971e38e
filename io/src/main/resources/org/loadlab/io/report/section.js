import { el } from "./dom.js";

/** Charts are drawn one at a time, those in view first, so that the page answers at once. */
const waiting = new Map();
let timer = 0;

function drawNext() {
  const boxes = [...waiting.keys()];
  const box = boxes.find((some) => some.getBoundingClientRect().bottom > 0) ?? boxes[0];
  if (!box) return;
  const option = waiting.get(box);
  waiting.delete(box);
  echarts.init(box, null, { devicePixelRatio: 2 }).setOption(option);
}

/** The pause lets the browser paint, and answer the reader, between two charts. */
function drawSoon() {
  clearTimeout(timer);
  if (waiting.size === 0) return;
  timer = setTimeout(() => {
    drawNext();
    drawSoon();
  }, 20);
}

addEventListener("beforeprint", () => {
  while (waiting.size > 0) drawNext();
});
addEventListener("resize", () =>
  document.querySelectorAll(".chart").forEach((box) => echarts.getInstanceByDom(box)?.resize()),
);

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
    const figures = this.#figuresOf(view, this).filter(Boolean);
    this.node.hidden = figures.length === 0;
    this.node.replaceChildren(el("h2", {}, this.title), el("div", { className: "figures" }, figures.map(figureNode)));
    drawSoon();
  }
}

function figureNode({ title, caption, chart, node, wide = false, height = 300, controls = [] }) {
  const box = node ?? el("div", { className: "chart", role: "img", ariaLabel: title, style: `height:${height}px` });
  if (chart) waiting.set(box, chart);
  return el(
    "figure",
    { className: wide ? "wide" : "" },
    el("h3", {}, title),
    el("figcaption", {}, caption),
    el("div", { className: "controls" }, controls),
    box,
  );
}
