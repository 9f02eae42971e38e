// Takes the manual's pictures, from the folder in which .ci/pages ran the tutorial and the page on substations.
// Usage, from the project's root and with loadlab on PATH: node .ci/report/pictures.js FOLDER
import { execFileSync, spawn } from "node:child_process";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const MARGIN = 12;
const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder in which .ci/pages ran.");

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-lcd-text"],
});
const file = (path) => pathToFileURL(resolve(folder, path)).href;

/** The first screen of a page, or one part of it, once its charts are drawn. */
async function take(name, address, { width = 1200, height = 700, part = "", prepare = async (_page) => {} } = {}) {
  const page = await browser.newPage({ viewport: { width, height }, reducedMotion: "reduce" });
  page.setDefaultTimeout(300_000);
  await page.goto(address);
  await prepare(page);
  await page.locator(".chart:not(:has(canvas))").first().waitFor({ state: "detached" });
  const clip = part ? await around(page.locator(part).first()) : undefined;
  await page.screenshot({ path: `docs/images/${name}.png`, clip });
  await page.close();
}

async function around(part) {
  await part.evaluate((node) => node.scrollIntoView({ block: "center", behavior: "instant" }));
  const { x, y, width, height } = await part.boundingBox();
  return { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
}

async function openQuestion(page) {
  await page.locator("header select").selectOption("study.yaml");
  await page.getByRole("link", { name: "Question" }).click();
  await page.getByText(/\d+ fits/).waitFor();
}

async function takeWorkbench() {
  const server = spawn("loadlab", ["serve", resolve(folder, "tutorial")], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    for await (const line of createInterface(server.stdout)) {
      if (line.includes("http://")) return await take("workbench", line.trim(), { prepare: openQuestion });
    }
    throw new Error("The workbench printed no address.");
  } finally {
    server.kill();
  }
}

try {
  const report = file("tutorial/results/study/report.html");
  await take("report", report, { height: 546 });
  await take("errors", report, { width: 760, height: 900, part: "#errors figure" });
  await take("forecast", file("tutorial/tomorrow.html"), { width: 720, part: "figure" });
  await take("limits", file("substations/tomorrow.html"), { width: 720, part: "figure" });
  await takeWorkbench();
} finally {
  await browser.close();
}
