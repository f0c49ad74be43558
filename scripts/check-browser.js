// Drives the example page and the command's report in Chromium. With a folder as its argument, it saves screenshots.
// The browser is $CHROMIUM, or else the first on the PATH.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { servePage } from "../examples/browser/serve.js";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const ROOT_TWO = "1.414213562373095048801688724209698078570";
const screenshots = process.argv[2];

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? paths.find(existsSync) ?? assert.fail("install Chromium, or set CHROMIUM to its path");
}

/** Runs `use` on a page that may load only what starts with its own address, and may raise no error. */
async function check(name, url, use, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1180, height: 800 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.route(
    ({ href, protocol }) => !href.startsWith(url) && protocol !== "blob:",
    (route) => (faults.push(`asked for ${route.request().url()}`), route.abort()),
  );
  await page.goto(url);
  await use(
    page,
    async (shot) => screenshots && page.screenshot({ path: join(screenshots, `${shot}.png`), fullPage: true }),
  );
  assert.deepEqual(faults, []);
  await page.close();
  console.log(`ok: ${name}`);
}

const cellsOf = (page, column) => page.locator(`table.eigenvalues td:nth-child(${column})`).allTextContents();

/** Each of the three charts has coloured marks, and not only its grey axes. */
async function assertDrawn(page) {
  const coloured = await page.$$eval("canvas", (canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.some((red, k) => k % 4 === 0 && data[k + 3] === 255 && Math.abs(red - data[k + 1]) > 50);
    }),
  );
  assert.deepEqual(coloured, [true, true, true]);
}

async function useExample(page, shoot) {
  const finished = () => page.locator("#prove:enabled").waitFor();
  async function prove(text, digits) {
    await finished();
    await page.fill("#matrix", text);
    await page.fill("#digits", digits);
    await page.click("#prove");
  }
  await page.locator(".verdict").waitFor();
  assert.ok(page.workers().length > 0, "the page computes in a worker");
  await prove("{{0, 2}, {1, 0}}", "40");
  await finished();
  assert.deepEqual(await cellsOf(page, 2), [`-${ROOT_TWO}`, ROOT_TWO]);
  await assertDrawn(page);

  await prove('1;"1,234"\n0;2', "5");
  await finished();
  assert.match(await page.textContent("#error"), /line 1, column 2.*--decimal/);
  await shoot("page-error");
  await page.selectOption("[name=decimal]", "comma");
  await page.click("#prove");
  await finished();
  assert.deepEqual(await cellsOf(page, 2), ["1", "2"]);
  await page.click("#reading summary");
  assert.match(await page.textContent("#reading summary"), /--decimal comma/);
  await page.selectOption("#example", { index: 1 });
  await finished();
  assert.equal(await page.textContent("#reading summary"), "How to read it");
  assert.match(await page.textContent(".verdict"), /^Order 8, certified/);

  await page.fill("#matrix", "0,1,2\n4,7,1\n5,3,9");
  assert.equal(await page.locator(".verdict, #save:visible").count(), 0, "an edit drops the result");
  await page.click("#prove");
  await finished();
  assert.match(await page.textContent(".verdict"), /^Order 3, certified/);
  await page.goto("about:blank");
  await page.goBack();
  await page.locator(".verdict").waitFor();
  assert.equal(await page.inputValue("#matrix"), await page.$eval("#matrix", (box) => box.defaultValue));

  const row = (_, i) => Array.from({ length: 60 }, (_, j) => (7 * i * i + 13 * j * j * j + i * j) % 101).join(" ");
  await prove(Array.from({ length: 60 }, row).join("\n"), "20000");
  await page.click("#stop");
  await finished();
  assert.match(await page.textContent(".verdict"), /^Order 60, limited.*cancelled/);

  await page.click("#prove");
  await page.fill("#matrix", "[1]");
  await finished();
  assert.equal(await page.locator(".verdict").count(), 0, "an edit ends the run, and its result is not shown");

  await page.fill("#digits", "30");
  for (const [index, verdict] of [
    [5, /uncertain/],
    [4, /^Order 40, certified/],
    [2, /^Order 21, certified/],
  ]) {
    await page.selectOption("#example", { index });
    await finished();
    assert.match(await page.textContent(".verdict"), verdict);
    await assertDrawn(page);
    await shoot(`page-example-${index}`);
  }
}

/** The readers that need bytes, which the page's text box does not reach. */
async function useReaders(page) {
  const stdin = { contents: 'export * from "eigenproof/io"', resolveDir: "." };
  const [{ text }] = buildSync({ stdin, bundle: true, globalName: "io", write: false }).outputFiles;
  await page.addScriptTag({ content: text });
  const header = "\x93NUMPY\x01\x00\x46\x00" + "{'descr': '|u1', 'fortran_order': True, 'shape': (2, 2), }".padEnd(70);
  const files = [
    gzipSync('"a",1,2\n"b",3,4'),
    Buffer.from(`${header}\x01\x03\x02\x04`, "latin1"),
    Buffer.from('{"matrix": [[1, 2], [3, 4]]}', "utf16le"),
  ];
  for (const file of files) {
    const rows = await page.evaluate((bytes) => globalThis.io.parseMatrix(Uint8Array.from(bytes)), [...file]);
    assert.deepEqual(rows, [
      [1, 2],
      [3, 4],
    ]);
  }
}

/** The address of the command's report on a file. */
function reportOn(name, content, ...flags) {
  const [input, output] = [join(scratch, name), join(scratch, "report.html")];
  writeFileSync(input, content);
  const { status, stderr } = spawnSync(process.execPath, [
    "dist/cli/main.js",
    "eig",
    input,
    "--report",
    output,
    ...flags,
  ]);
  assert.equal(status, 0, String(stderr));
  return pathToFileURL(output).href;
}

async function useRosser(page, shoot) {
  assert.deepEqual(await cellsOf(page, 4), ["1", "1", "1", "2 (exact)", "1", "1", "1"]);
  assert.deepEqual(await cellsOf(page, 6), ["", "", "", "", "A", "A", "A"]);
  await assertDrawn(page);
  await shoot("report");
  const drawn = () =>
    page.evaluate(() =>
      globalThis.Chart.getChart(globalThis.document.querySelector("canvas"))
        .getDatasetMeta(0)
        .data.map(({ x, y }) => ({ x, y })),
    );
  await page.click("canvas", { position: (await drawn())[6] });
  await page.waitForFunction(
    () => globalThis.Chart.getChart(globalThis.document.querySelector("canvas")).data.datasets[0].data.length === 3,
  );
  assert.equal(await page.inputValue("select"), "Cluster A: 3 discs");
  await shoot("report-cluster");
}

const scratch = mkdtempSync(join(tmpdir(), "eigenproof-"));
const server = await servePage(0);
let browser;
try {
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  await check("the example page", server.url, useExample);
  await check("the readers", server.url, useReaders);
  await check("the report", reportOn("rosser.mtx", readFileSync("examples/rosser.mtx")), useRosser);

  const [name, label] = ["<b id=injected>&amp;.csv", "</script><i id=injected>'"];
  const report = reportOn(name, `${label},0,-1e400\nb,1e400,0`, "--vectors");
  await check(
    "names and labels stay text",
    report,
    async (page, shoot) => {
      assert.ok((await page.textContent("h1")).endsWith(name));
      assert.equal(await page.locator("details th").first().textContent(), label);
      assert.equal(await page.locator("#injected").count(), 0);
      await assertDrawn(page);
      await page.click("summary");
      await shoot("report-dark-narrow");
    },
    { colorScheme: "dark", viewport: { width: 420, height: 800 } },
  );
} finally {
  await browser?.close();
  await server.close();
  rmSync(scratch, { recursive: true, force: true });
}
