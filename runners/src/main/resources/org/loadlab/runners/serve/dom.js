/** An element. Children become text unless they are nodes, so no name is ever parsed as markup. */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice("on".length), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...present(children));
  return node;
}

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

const updates = new WeakMap();

/** A part of the page that is built anew only when what it shows changes, so typing elsewhere is never lost. */
export function live(shows, build) {
  const node = el("div", { class: "live" });
  let shown = null;
  const update = () => {
    const now = shows();
    const key = JSON.stringify([now]);
    if (key === shown) return;
    shown = key;
    node.replaceChildren(...present([build(now)]));
  };
  updates.set(node, update);
  update();
  return node;
}

/** Brings every such part up to date, and keeps the keyboard's place. */
export function redraw() {
  const focused = document.activeElement?.id;
  for (const node of document.querySelectorAll(".live")) if (node.isConnected) updates.get(node)();
  if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
}

export const card = (title, ...children) => el("section", { class: "card" }, el("h2", {}, title), children);
export const hint = (...text) => el("p", { class: "hint" }, text);
export const actions = (...children) => el("div", { class: "actions" }, children);
export const notice = (kind, ...children) => el("div", { class: `notice ${kind}` }, children);
export const fold = (title, ...children) => el("details", {}, el("summary", {}, title), children);
export const bullets = (lines) =>
  el(
    "ul",
    {},
    lines.map((line) => el("li", {}, sentence(line))),
  );

export const button = (label, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, label);

/** A link to a page that a command wrote. */
export const pageLink = (label, link, attributes = {}) =>
  el("a", { href: link.address, target: "_blank", rel: "noopener noreferrer", ...attributes }, label);

/** A control under its label, with a line of help. */
export function field(label, control, help = "") {
  if (help) control.setAttribute("aria-describedby", `${control.id}-help`);
  return el(
    "div",
    { class: "field" },
    el("label", { for: control.id }, label),
    control,
    help && el("small", { id: `${control.id}-help` }, help),
  );
}

/** A list of [value, label] to choose from. */
export function select(id, options, chosen, onChoice, attributes = {}) {
  return el(
    "select",
    { id, onchange: (event) => onChoice(options[event.target.selectedIndex][0]), ...attributes },
    options.map(([value, label]) =>
      el("option", { selected: JSON.stringify(value) === JSON.stringify(chosen) }, label),
    ),
  );
}

export const textBox = (id, value, onChange, attributes = {}) =>
  el("input", {
    id,
    value,
    autocomplete: "off",
    spellcheck: "false",
    onchange: (event) => onChange(event.target.value.trim()),
    ...attributes,
  });

/** A table that scrolls by itself on a small screen. Columns from `firstNumber` on are set to the right. */
export function table(label, header, rows, firstNumber = Infinity) {
  const cells = (tag, row) => row.map((cell, i) => el(tag, { class: i >= firstNumber && "number" }, cell));
  return el(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": label },
    el(
      "table",
      {},
      header && el("thead", {}, el("tr", {}, cells("th", header))),
      el(
        "tbody",
        {},
        rows.map((row) => el("tr", {}, cells("td", row))),
      ),
    ),
  );
}

/** A message as a sentence. One that starts with a name, such as a file's, keeps its case. */
export const sentence = (text) =>
  text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/[^.?!]$/, "$&.");

/** Asks a question in a dialog, and gives the label of the answer, or "" for Escape. */
export function ask(question, answers, ...body) {
  const dialog = el(
    "dialog",
    { "aria-labelledby": "asked" },
    el(
      "form",
      { method: "dialog" },
      el("h2", { id: "asked" }, question),
      body,
      actions(answers.map((answer, i) => el("button", { value: answer, class: i === 0 && "primary" }, answer))),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}
