import { upload } from "./api.js";
import { ask, button, el, hint, live } from "./dom.js";
import { change, refresh, state, tell, update } from "./state.js";
import { size } from "./words.js";

/** Where files are dropped or picked. The whole window takes a drop, since a miss would leave the page. */
export function dropZone() {
  const picker = (attributes) =>
    el("input", {
      type: "file",
      hidden: true,
      ...attributes,
      onchange: ({ target }) => {
        take([...target.files].map((file) => ({ file, path: file.webkitRelativePath || file.name })));
        target.value = "";
      },
    });
  const files = picker({ multiple: true });
  const folder = picker({ webkitdirectory: true });
  return el(
    "div",
    { id: "drop" },
    el("p", {}, el("strong", {}, "Drop meter readings here"), ", with the weather if you have it."),
    el(
      "div",
      { class: "actions" },
      button("Choose files", () => files.click()),
      button("Choose a folder", () => folder.click()),
    ),
    hint(
      `CSV, Excel, Parquet, Green Button or NEM12, packed or not, up to ${size(state.folder.mostUploadBytes)} each. `,
      "They are copied into the workbench's folder and stay on this machine.",
    ),
    files,
    folder,
    live(
      () => state.upload,
      (now) => now && el("label", { class: "progress" }, `Copying ${now.path}`, el("progress", { value: now.share })),
    ),
  );
}

export function acceptDrops() {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  addEventListener("drop", async (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dragging");
    location.hash = "data";
    const found = [...event.dataTransfer.items]
      .filter((item) => item.kind === "file")
      .map((item) => {
        const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
        return entry?.isDirectory ? below(entry) : { file, path: file.name };
      });
    take((await Promise.all(found)).flat());
  });
}

async function below(entry) {
  if (entry.isFile)
    return [{ file: await new Promise((...ends) => entry.file(...ends)), path: entry.fullPath.slice(1) }];
  const reader = entry.createReader();
  const found = [];
  for (let some; (some = await new Promise((...ends) => reader.readEntries(...ends))).length > 0;) {
    for (const inner of some) found.push(...(await below(inner)));
  }
  return found;
}

async function take(dropped) {
  const copied = new Set();
  const faults = [];
  for (const { file, path } of dropped.filter(({ path }) => !`/${path}`.includes("/."))) {
    const isStudy = /^[^/]+\.ya?ml$/i.test(path);
    try {
      if ((await copy(isStudy ? path : `data/${path}`, file)) && !isStudy) copied.add(`data/${path.split("/")[0]}`);
    } catch (fault) {
      faults.push(fault.message);
    }
  }
  update({ upload: null });
  await refresh();
  if (copied.size > 0) await change({ place: [...copied] });
  faults.forEach(tell);
}

async function copy(path, file) {
  if (file.size > state.folder.mostUploadBytes) {
    throw new Error(
      `${file.name} is over the limit of ${size(state.folder.mostUploadBytes)}. Copy it into the folder yourself, or raise --max-upload.`,
    );
  }
  const send = (replace) => upload(path, file, replace, (share) => update({ upload: { path, share } }));
  try {
    return await send(false);
  } catch (fault) {
    if (fault.status !== 409) throw fault;
    const answer = await ask(
      `Replace ${path}?`,
      ["Keep the old one", "Replace it"],
      hint("The folder has a different file of this name. Replacing it cannot be undone."),
    );
    return answer === "Replace it" && send(true);
  }
}
