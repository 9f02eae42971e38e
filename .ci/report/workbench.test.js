import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const LOADLAB = process.env.LOADLAB ?? "./loadlab";
const MARKUP = "<img src=x onerror=alert(1)>";
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core"), "utf8");

const scratch = mkdtempSync(join(tmpdir(), "loadlab-workbench-"));
const folder = join(scratch, "bench");
const server = spawn(LOADLAB, ["serve", folder], { stdio: ["ignore", "pipe", "inherit"] });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update"],
});

after(async () => {
  await browser.close();
  if (server.kill()) await once(server, "exit");
  rmSync(scratch, { recursive: true });
});

async function printedAddress() {
  for await (const line of createInterface(server.stdout)) if (line.includes("http://")) return line.trim();
  throw new Error("The server printed no address.");
}

/** Made-up hours of 1 to 12 March, so that no day shows which way round the dates are. */
const hours = Array.from({ length: 12 * 24 }, (_, i) => ({
  i,
  day: String(1 + Math.floor(i / 24)).padStart(2, "0"),
  hour: String(i % 24).padStart(2, "0"),
}));
const kwh = (i, home) => (1 + home + Math.sin((i * Math.PI) / 12) / 2 + ((i * 37 + home * 11) % 17) / 50).toFixed(3);
const FILES = {
  [`homes ${MARKUP}.csv`]: [
    "meter,time,kWh",
    ...[MARKUP, "plain"].flatMap((meter, home) =>
      hours.map(({ i, day, hour }) => `${meter},${day}/03/2024 ${hour}:00,${kwh(i, home)}`),
    ),
  ],
  "weather.csv": [
    "time,temperature",
    ...hours.map(({ i, day, hour }) => `2024-03-${day}T${hour}:00Z,${5 + (i % 24) / 4}`),
  ],
};

function drop(page, files) {
  return page.locator("#drop").evaluate((zone, all) => {
    const dataTransfer = new DataTransfer();
    for (const [name, lines] of Object.entries(all)) dataTransfer.items.add(new File([`${lines.join("\n")}\n`], name));
    zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

/** Scans the screen wide and light, then narrow and dark, where it must not scroll sideways. */
async function scan(page) {
  for (const [width, colorScheme] of [
    [380, "dark"],
    [1300, "light"],
  ]) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }
  assert.equal(await page.locator("img").count(), 0);
}

const saved = (name) => readFileSync(join(folder, name), "utf8");
const yamlHas = (page, text) =>
  page.waitForFunction((wanted) => document.querySelector("textarea").value.includes(wanted), text);

const address = await printedAddress();
const context = await browser.newContext();
context.setDefaultTimeout(120_000);
const page = await context.newPage();
const faults = [];
context.on("weberror", (error) => faults.push(error.error().stack));
context.on("console", (message) => message.text().includes("409") || faults.push(message.text()));
context.on("dialog", (dialog) => dialog.dismiss(faults.push("a dialog")));
context.on(
  "request",
  (request) => new URL(request.url()).origin === new URL(address).origin || faults.push(request.url()),
);
const press = (name) => page.getByRole("button", { name, exact: true }).click();
const follow = (name) => page.getByRole("link", { name, exact: true }).click();

test("dropped files become a report and a forecast, and the command line scores the study alike", async () => {
  await page.goto(address);
  await page.evaluate(AXE);
  await drop(page, FILES);

  const question = page.getByRole("group", { name: "Which comes first in a date?" });
  await question.waitFor();
  assert.deepEqual(await question.getByRole("button").allTextContents(), ["day-first", "month-first"]);
  assert.equal(await page.getByLabel("Use of data/weather.csv").inputValue(), "Temperature");
  await press("day-first");
  await page.locator(".chart canvas").nth(3).waitFor();
  assert.ok((await page.getByLabel("Show", { exact: true }).locator("option").allTextContents()).includes(MARKUP));
  await scan(page);

  await press("Next: ask the question");
  await page.getByLabel("Needed by").fill("09:00");
  await page.getByLabel("The readings arrive").selectOption({ label: "An hour late" });
  await page.getByLabel("The mean of seven days").check();
  await page
    .locator("#estimate")
    .getByText(/^3 techniques · \d+ fits · (under|about)/)
    .waitFor();
  await scan(page);

  await follow("Next: run it");
  await press("Run");
  await press("Cancel");
  await press("Resume");
  const [report] = await Promise.all([context.waitForEvent("page"), follow("Open the report")]);
  await report.locator("canvas, .chart svg").first().waitFor();
  assert.ok(!report.url().includes(new URL(address).pathname));
  assert.deepEqual(await report.evaluate(() => [origin, opener, document.referrer]), ["null", null, ""]);
  await report.close();
  await scan(page);

  await follow("Next: forecast");
  await page.getByLabel("As of").fill("2024-03-11T09:00");
  await press("Forecast");
  const [download] = await Promise.all([page.waitForEvent("download"), follow("Download the CSV")]);
  const rows = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\n")
    .slice(1);
  assert.equal(rows.length, 24);
  assert.match(rows[0], /2024-03-11T09:00.*2024-03-12T00:00/);
  await press("Score the forecasts");
  await page.getByRole("row", { name: /All so far 24 / }).waitFor();
  await scan(page);

  execFileSync(LOADLAB, ["run", join(folder, "study.yaml"), "--out", join(folder, "results/typed")], { stdio: "pipe" });
  assert.match(saved("study.yaml"), /dateOrder: day-first[^]*at: "09:00"[^]*delay: 1h/);
  assert.equal(saved("results/typed/scores.csv"), saved("results/study/scores.csv"));
  assert.deepEqual(faults, []);
});

test("two runs are compared", async () => {
  await follow("Run");
  await page.getByLabel("typed", { exact: true }).check();
  await page.getByRole("checkbox", { name: "study", exact: true }).check();
  await press("Compare the ticked runs");
  await page.getByRole("link", { name: /Open the comparison/ }).waitFor();
  assert.match(saved("results/comparison/report.html"), /typed\/meters/);
});

test("the form follows the YAML, keeps what it does not know, and outlives a fault", async () => {
  const sound = `${saved("study.yaml").replace("delay: 1h", "delay: 3h")}seed: 7 # mine\n`;
  await follow("Question");
  await page.locator("#yaml").fill("decisions: [");
  await page.getByRole("button", { name: "Go to line 1" }).waitFor();
  await page.locator("#yaml").fill(sound);
  await page.getByRole("option", { name: "3h (from the YAML)" }).waitFor({ state: "attached" });
  await page.getByLabel("Linear regression").press("Space");
  await yamlHas(page, ", linreg]");
  assert.equal(saved("study.yaml"), sound.replace("seasonal-mean]", "seasonal-mean, linreg]"));
  assert.ok(await page.getByLabel("Linear regression").evaluate((box) => box === document.activeElement));
  assert.deepEqual(faults, []);
});

test("a dropped file replaces another only when that is asked for", async () => {
  const before = saved("data/weather.csv");
  await follow("Data");
  await drop(page, { "weather.csv": FILES["weather.csv"].slice(0, 50) });
  await press("Keep the old one");
  assert.equal(saved("data/weather.csv"), before);
  await drop(page, { "weather.csv": FILES["weather.csv"].slice(0, 50) });
  await Promise.all([page.waitForResponse(/replace=true/), press("Replace it")]);
  assert.equal(saved("data/weather.csv").trim().split("\n").length, 50);
});
