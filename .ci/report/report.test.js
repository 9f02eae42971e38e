import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

const MARKUP = "</script><img src=x onerror=alert(1)>";
const scratch = mkdtempSync(join(tmpdir(), "loadlab-report-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update"],
});

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

const loadlab = (...args) => execFileSync("./loadlab", args, { stdio: "pipe" });

function run(name, study) {
  writeFileSync(join(scratch, `${name}.json`), JSON.stringify(study));
  loadlab("run", join(scratch, `${name}.json`), "--out", join(scratch, name));
  return join(scratch, name);
}

/** Opens a report without a network, and fails on any message, dialog or request that it makes. */
async function inspect(folder, inspection) {
  const page = await (await browser.newContext({ offline: true, viewport: { width: 1300, height: 900 } })).newPage();
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("dialog", (dialog) => dialog.dismiss(faults.push("a dialog")));
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  await page.goto(pathToFileURL(join(folder, "report.html")).href);
  assert.deepEqual(faults, []);
  await drawn(page);
  await usable(page);
  await inspection(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".chart")].every((box) => echarts.getInstanceByDom(box)?.getWidth() < 360),
  );
  await drawn(page);
  await usable(page);
  assert.deepEqual(faults, []);
  await page.close();
}

/** Finds no id in place of a name, nothing wider than the window, and nothing that axe-core calls serious. */
async function usable(page) {
  assert.doesNotMatch(await page.locator("body").innerText(), /\bt[0-9a-f]{13}\b|\bNaN\b|(?<!is )\bundefined\b/);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
}

/** Waits for every chart. Each has colour beside its grey axes, and a picture and a title of its own. */
async function drawn(page) {
  await page.locator(".chart:not(:has(canvas))").first().waitFor({ state: "detached" });
  const blank = await page.locator(".chart").evaluateAll((boxes) =>
    boxes
      .filter((box) => {
        const canvas = box.querySelector("canvas");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return !data.some((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) + Math.abs(red - data[i + 1]) > 50);
      })
      .map((box) => box.ariaLabel),
  );
  assert.deepEqual(blank, []);
  const doubled = await page.locator(".chart").evaluateAll((boxes) => {
    const pictures = boxes.map((box) => box.querySelector("canvas").toDataURL());
    const titles = boxes.map((box) => box.ariaLabel);
    return titles.filter((title, i) => pictures.indexOf(pictures[i]) < i || titles.indexOf(title) < i);
  });
  assert.deepEqual(doubled, []);
}

const sections = (page) => page.locator("main section:visible").evaluateAll((all) => all.map((section) => section.id));
const choose = (page, name, label) => page.locator(`select[name="${name}"]`).selectOption({ label });

const asShown = (cell) => Number(Number(cell).toPrecision(4));

function csv(folder, file) {
  const [header, ...rows] = readFileSync(join(folder, file), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.replaceAll(/"[^"]*"/g, "quoted").split(","));
  return rows.map((row) => Object.fromEntries(header.map((name, place) => [name, row[place]])));
}

async function column(page, title) {
  const titles = await page.locator("#leaderboard th").allTextContents();
  return page.locator(`#leaderboard td:nth-child(${titles.indexOf(title) + 1})`).allTextContents();
}

test("the demo's leaderboard filters and sorts, and its charts follow the metric", async () => {
  const folder = join(scratch, "demo");
  loadlab("run", "configs/demo.yaml", "--out", folder);
  await inspect(folder, async (page) => {
    assert.deepEqual(await sections(page), [
      "answers",
      "findings",
      "leaderboard",
      "forecasts",
      "errors",
      "money",
      "importance",
      "slices",
      "options",
      "ranks",
      "choosing",
      "metrics",
      "series",
      "profiles",
      "meters",
    ]);
    assert.ok((await page.locator(".chart canvas").count()) >= 25);

    const answers = await page
      .locator("#answers article")
      .evaluateAll((all) => all.map((card) => card.getBoundingClientRect().bottom));
    assert.ok(answers.length === 4 && Math.max(...answers) < 900, "the four answers are on the first screen");

    // Five algorithms have eight settings each, and the three baselines ignore them all.
    await page.getByRole("button", { name: "Show more" }).first().press("Enter");
    const names = await column(page, "Technique");
    assert.equal(new Set(names).size, 5 * 8 + 3);
    assert.deepEqual(
      await column(page, "Rank"),
      names.map((_, place) => String(place + 1)),
    );
    await choose(page, "filter-span", "all");
    assert.ok((await column(page, "Technique")).includes("seasonal-naive"));
    await page.getByRole("button", { name: "Clear" }).click();

    await choose(page, "filter-algorithm", "knn");
    assert.deepEqual(
      (await column(page, "Technique")).map((name) => name.split(" ")[0]),
      Array(8).fill("knn"),
    );
    await choose(page, "metric", "RMSE");
    await page.getByRole("button", { name: "RMSE (kWh)" }).press("Enter");
    assert.equal(await page.locator(":focus").textContent(), "RMSE (kWh)");
    const stored = csv(folder, "scores.csv")
      .filter((row) => row.algorithm === "knn")
      .map((row) => asShown(row.RMSE));
    assert.deepEqual(
      (await column(page, "RMSE (kWh)")).map(Number),
      stored.sort((a, b) => a - b),
    );
    assert.equal(await page.getByRole("heading", { name: "Importance of each decision to RMSE" }).count(), 1);
    await drawn(page);
  });
});

test("a network shows what its fits chose, and leads from its levels to one meter", async () => {
  const folder = run("network", {
    sources: { town: { load: { format: "simulated", meters: 20, days: 60 } } },
    decisions: {
      step: "1h",
      issue: "10:00",
      target: { levels: ["district", "meter"] },
      algorithm: ["naive", { class: "combination", of: ["naive", "seasonal-mean"], weights: "best", name: "best" }],
    },
    metrics: ["MAE"],
  });
  await inspect(folder, async (page) => {
    const [levels, nodes] = [0, 1].map((place) => page.locator("#levels table").nth(place));
    assert.deepEqual(await levels.locator("th").allTextContents(), ["Technique", "total", "district", "meter"]);
    await levels.locator("tr", { hasText: "naive" }).getByRole("button").last().press("Enter");
    const [worst] = csv(folder, "meter-scores.csv")
      .filter((row) => row.algorithm === "naive" && row.level === "meter")
      .sort((a, b) => b.MAE - a.MAE);
    assert.deepEqual((await nodes.locator("td").allTextContents()).slice(0, 2), [
      worst.meter,
      String(asShown(worst.MAE)),
    ]);
    await page.locator('input[name="node-search"]').focus();
    await page.keyboard.type("00017");
    assert.deepEqual(await nodes.locator("td button").allTextContents(), ["simulated-00017"]);
    assert.equal(await page.getByRole("heading", { name: "simulated-00017, under each technique" }).count(), 1);
    assert.deepEqual(await page.locator("#choosing h3").allTextContents(), ["Ways of choosing", "What the fits chose"]);
  });
});

test("tomorrow, the worst days and the map of settings show their tables' figures", async () => {
  const folder = run("homes", {
    sources: { town: { load: { format: "simulated", meters: 6, days: 42 } } },
    decisions: {
      target: "each",
      step: "1h",
      issue: "10:00",
      holdout: "14d",
      algorithm: { class: "seasonal-mean", period: ["1d", "1w"], count: [1, 2, 3] },
    },
    metrics: ["MAE", "RMSE", "NMAE"],
  });
  loadlab("forecast", join(scratch, "homes.json"), "--from", folder, "--out", join(folder, "tomorrow.csv"));
  loadlab("report", folder);
  await inspect(folder, async (page) => {
    const drawnValues = (section, series) =>
      page
        .locator(`#${section} .chart`)
        .first()
        .evaluate(
          (box, place) =>
            echarts
              .getInstanceByDom(box)
              .getOption()
              .series.at(place)
              .data.map((point) => point.at(-1)),
          series,
        );
    const assertClose = (values, rows, name) => {
      assert.equal(values.length, rows.length);
      rows.forEach((row, i) => assert.ok(Math.abs(values[i] - row[name]) < 1e-5, `${name} of row ${i}`));
    };
    const tomorrow = csv(folder, "tomorrow.csv");
    assertClose(
      await drawnValues("forecasts", -1),
      tomorrow.filter((row) => row.meter === tomorrow[0].meter),
      "forecast",
    );
    assertClose(await drawnValues("settings", 0), csv(folder, "scores.csv"), "MAE");

    const [worst] = csv(folder, "error-days.csv").sort((a, b) => b.MAE - a.MAE);
    assert.equal(await page.locator("#errors td").first().textContent(), `${worst.date} ${worst.day}`);
    assert.equal(await page.getByRole("heading", { name: "Error by horizon" }).count(), 0);
    assert.equal(await page.getByRole("heading", { name: "Error by hour of the day, and by horizon" }).count(), 1);
    assert.equal(await page.locator("#variety .chart").count(), 4);
  });
});

test("names stay text, in tooltips too", async () => {
  const meters = [1, 2, 3, 4, 5, 6].map((meter) => MARKUP + meter);
  const days = Array.from({ length: 90 }, (_, day) => [
    new Date(Date.UTC(2023, 0, 1 + day)).toISOString().slice(0, 10),
    ...meters.map((_, meter) => 9 + (day % 7) + Math.sin(day * day + meter)),
  ]);
  writeFileSync(join(scratch, "load.csv"), [["time", ...meters], ...days].join("\n"));
  const source = { load: "load.csv", series: { [MARKUP]: { path: "load.csv", columns: { value: meters[0] } } } };
  const folder = run("markup", {
    name: MARKUP,
    sources: { [MARKUP]: source, other: source },
    decisions: {
      target: ["each", "total"],
      sampleSize: [3, "all"],
      clusterCount: [1, 2],
      algorithm: ["naive", { class: "linreg", name: MARKUP }],
    },
    metrics: ["MAPE", "MAE", "PT.r10.1.2"],
  });
  await inspect(folder, async (page) => {
    assert.equal(await page.title(), MARKUP);
    const tips = await page.locator(".chart").evaluateAll(async (boxes) => {
      for (const chart of boxes.map((box) => echarts.getInstanceByDom(box))) {
        for (const seriesIndex of chart.getOption().series.keys())
          chart.dispatchAction({ type: "showTip", seriesIndex, dataIndex: 0 });
      }
      await new Promise((done) => setTimeout(done, 200));
      return boxes.map((box) => box.textContent);
    });
    assert.ok(tips.filter((tip) => tip.includes(MARKUP)).length >= 5);
    assert.equal(await page.locator("img").count(), 0);
    await choose(page, "source", "other");
    await drawn(page);
  });
});

test("a lone technique with undefined scores has a short report", async () => {
  writeFileSync(join(scratch, "zeros.csv"), "time,kwh\n2023-01-01,0\n2023-01-02,0\n2023-01-03,0\n2023-01-04,0\n");
  const folder = run("zeros", {
    sources: { a: { load: "zeros.csv" } },
    decisions: { algorithm: "naive" },
    metrics: ["MAPE"],
  });
  await inspect(folder, async (page) => assert.deepEqual(await column(page, "MAPE (%)"), ["–"]));
});

test("a folder of the first release is drawn", async () => {
  cpSync("runners/src/test/stored/0.1.0", join(scratch, "old"), { recursive: true });
  loadlab("report", join(scratch, "old"));
  await inspect(join(scratch, "old"), async (page) => assert.ok((await sections(page)).includes("forecasts")));
});

test("the page's statistics are R's", async () => {
  const source = readFileSync("io/src/main/resources/org/loadlab/io/report/stats.js");
  const stats = await import(`data:text/javascript;base64,${source.toString("base64")}`);
  const x = [3, 1, 4, 1, 5, 9, 2, 6];
  const rounded = (values) => values.map((value) => Number(value.toFixed(6)));
  assert.deepEqual(rounded(stats.autocorrelations(x, 2)), [-0.175236, 0.044326]);
  assert.deepEqual(rounded([stats.correlation(x, [2, 7, 1, 8, 2, 8, 1, 8])]), [0.209655]);
  assert.deepEqual(stats.quantiles(x, [0.25, 0.5]), [1.75, 3.5]);
  assert.deepEqual(rounded(stats.movingMean(x, 3)).slice(0, 3), [NaN, 2.666667, 2]);
});
