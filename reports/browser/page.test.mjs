// Tests report.html in a real browser. `.ci/page` runs this.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "./browser.mjs";

const HOSTILE = `</dd></script><script>document.title="run"</script><img src=x onerror=alert(1)>"'&amp;`;
const folder = mkdtempSync(join(tmpdir(), "verdiff-page-"));
let browser;
let report;

function verdiff(...words) {
  const { status, stderr } = spawnSync(process.env.VERDIFF, words, { stdio: ["ignore", "ignore", "pipe"] });
  assert.ok(status === 0 || status === 1, `verdiff ${words.join(" ")}: ${stderr}`);
}

/** Renders the real report with other findings. `report merge` of a single shard renders any report.json. */
function renderWith(name, findings) {
  const shard = join(folder, `${name}.json`);
  writeFileSync(shard, JSON.stringify({ ...report, shard: "1/1", findings }));
  verdiff("report", "merge", shard, "--out", join(folder, name));
}

/** Opens a page, and fails the test if it asks for anything else or logs an error. */
async function open(context, name, options = {}) {
  const page = await browser.newPage(options);
  const url = pathToFileURL(join(folder, name, "report.html")).href;
  const problems = [];
  page.on("request", (request) => request.url() === url || problems.push(request.url()));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  context.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(url);
  return page;
}

const shown = (page) => page.locator(".finding:not([hidden])");
const waitForCount = (page, text) => page.locator("#count", { hasText: new RegExp(`^${text}`) }).waitFor();

before(async () => {
  const scope = ["-s", "maven", "-s", "gradle", "--only", "tools,claims", "--ops", "order"];
  verdiff("report", ...scope, "--cases", "2000", "--out", join(folder, "real"));
  report = JSON.parse(readFileSync(join(folder, "real", "report.json"), "utf8"));

  const model = report.findings.find((finding) => finding.kind === "order");
  const about = (number, versions) => ({
    ...model,
    id: number.toString(16).padStart(12, "0"),
    versions,
    request: { op: "order", versions },
    spans: [],
  });
  renderWith("many", Array.from({ length: 5000 }, (_, number) => about(number, [`1.${number}-needle`, "1"])));
  const texts = { id: HOSTILE, note: HOSTILE, reproduce: HOSTILE, subjects: [HOSTILE], status: "new" };
  renderWith("hostile", [{ ...about(0, [HOSTILE, `\u202e\u001b${"9".repeat(500)}`]), ...texts }]);
  browser = await launch();
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

test("a cell of the heat map leads to its findings, and Back undoes the filter", async (context) => {
  const page = await open(context, "real");
  assert.equal(await page.locator("h1").textContent(), "No new findings");
  await page.locator("#heat-map td a").first().click();
  const theirs = report.findings.filter((it) => it.section === "tools");
  await waitForCount(page, `${theirs.length} of `);
  const ids = await shown(page).locator(".meta a").allTextContents();
  assert.deepEqual(ids, theirs.map((finding) => finding.id).slice(0, 30));
  await page.goBack();
  await waitForCount(page, `${report.findings.length} findings`);
});

test("a finding shows its deciding tokens and both answers, and copies its command", async (context) => {
  const page = await open(context, "real", { permissions: ["clipboard-read", "clipboard-write"] });
  const finding = report.findings.find((it) => it.kind === "order" && it.spans?.every(Boolean));
  await page.getByRole("searchbox").fill(finding.id);
  const tokens = finding.spans.map((span, side) => `${Buffer.from(finding.versions[side]).subarray(...span)}`);
  assert.deepEqual(await shown(page).locator("mark").allTextContents(), [...tokens, ...tokens]);
  const signs = await shown(page).locator(".answers b").allTextContents();
  assert.deepEqual(signs.map((sign) => sign.trim()), Object.values(finding.answers));
  await shown(page).getByRole("button", { name: "Copy" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), finding.reproduce);
});

test("filters combine, survive a reload, and clear", async (context) => {
  const page = await open(context, "real");
  await page.locator("[name=kind]").selectOption("order");
  await page.getByLabel("Published versions").check();
  await page.reload();
  const both = report.findings.filter((it) => it.kind === "order" && it.published_count > 0);
  await waitForCount(page, `${both.length} of `);
  await page.getByRole("button", { name: "Clear" }).click();
  await waitForCount(page, `${report.findings.length} findings`);
});

test("the keyboard reaches the heat map and the search", async (context) => {
  const page = await open(context, "real");
  const hasFocus = (selector) => page.evaluate((it) => document.activeElement.matches(it), selector);
  for (let presses = 0; !(await hasFocus("#heat-map a")); presses++) {
    assert.ok(presses < 10);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
  await waitForCount(page, "\\d+ of ");
  assert.ok(await hasFocus("#findings"));
  await page.keyboard.press("/");
  await page.keyboard.type("no such thing");
  await waitForCount(page, "0 of ");
});

for (const [colorScheme, isDark] of [["light", false], ["dark", true]]) {
  test(`every text has a contrast of 4.5 in ${colorScheme}`, async (context) => {
    const page = await open(context, "real", { colorScheme });
    const { background, faint } = await page.evaluate(() => {
      const luminance = (colour) => {
        const linear = (part) => (part <= 10 ? part / 3294 : ((part + 14.025) / 269.025) ** 2.4);
        const [red, green, blue] = colour.match(/[\d.]+/g).map(Number).map(linear);
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
      };
      const behind = (element) => {
        const colour = getComputedStyle(element).backgroundColor;
        return colour.startsWith("rgba") ? behind(element.parentElement) : luminance(colour);
      };
      const isFaint = (element) => {
        const ratio = luminance(getComputedStyle(element).color) / behind(element);
        return Math.max(ratio, 1 / ratio) < 4.5;
      };
      const elements = [...document.querySelectorAll("nav *, main *")].filter((it) => it.textContent);
      return { background: behind(document.body), faint: elements.filter(isFaint).map((it) => it.outerHTML) };
    });
    assert.equal(background < 0.5, isDark);
    assert.deepEqual(faint, []);
  });
}

for (const name of ["real", "hostile"]) {
  test(`the ${name} page fits a phone`, async (context) => {
    const page = await open(context, name, { viewport: { width: 360, height: 740 } });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });
}

test("hostile inputs are shown as text, and never run", async (context) => {
  const page = await open(context, "hostile");
  assert.equal(await page.title(), "1 new finding · verdiff");
  assert.equal(await page.locator("img, script").count(), 1);
  assert.equal(await shown(page).locator("code").textContent(), HOSTILE);
  assert.match(await shown(page).locator(".answers").textContent(), /<script>.*\\u\{202e\}\\u\{1b\}9/);
});

test("5,000 findings are drawn a few at a time, and all are searched", async (context) => {
  const page = await open(context, "many");
  await waitForCount(page, "5,000 findings");
  assert.equal(await shown(page).count(), 30);
  await page.locator("#more").click();
  assert.equal(await shown(page).count(), 60);
  await page.locator("[name=q]").fill("1.4999-NEEDLE");
  await waitForCount(page, "1 of 5,000");
  assert.ok(await shown(page).isVisible());
});

test("without scripts, every finding is there to read", async (context) => {
  const page = await open(context, "real", { javaScriptEnabled: false });
  assert.equal(await page.locator(".finding:visible").count(), report.findings.length);
});
