// Checks the manual against the built package: node scripts/check-samples.js [PAGE…]
// - A ```ts block must type-check and run as a module of its own; one that imports vitest must pass as a test.
// - In a ```console block, each "$ " line is run by sh, in one folder for each page, and must print the lines below it.
//   There "…" stands for any text.
// - A relative link must lead to a file, and to a heading if it names one.
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import ts from "typescript";

const SECONDS = 120;
const given = process.argv.slice(2);
const all = ["README.md", ...fs.readdirSync("docs", { recursive: true }).map((name) => join("docs", name))];
const pages = given.length > 0 ? given : all.filter((name) => name.endsWith(".md"));
// Within the package, "eigenproof" names the package itself.
const scratch = resolve(fs.mkdtempSync(".samples-"));
const faults = [];

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

function blocksOf(page, language) {
  const text = fs.readFileSync(page, "utf8");
  return [...text.matchAll(FENCED)]
    .filter((match) => match[1] === language)
    .map((match) => ({ code: match[2], page, line: text.slice(0, match.index).split("\n").length }));
}

function run(command, words, cwd) {
  const env = { ...process.env, NO_COLOR: "1", PATH: `${join(scratch, "bin")}${delimiter}${process.env.PATH}` };
  return new Promise((done) => {
    const options = { cwd, env, timeout: 1000 * SECONDS, maxBuffer: 1e8 };
    execFile(command, words, options, (error, stdout, stderr) => done({ error, output: stdout + stderr })).stdin.end();
  });
}

/** A folder to run in, with the example files at hand. */
function folderFor(name) {
  const folder = join(scratch, name);
  fs.cpSync("examples", join(folder, "examples"), { recursive: true, filter: (path) => !/\.(ts|js)$/.test(path) });
  return folder;
}

function checkTypes(samples) {
  const options = {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    strict: true,
    skipLibCheck: true,
    types: ["node"],
  };
  const program = ts.createProgram(
    samples.map(({ file }) => file),
    options,
  );
  for (const { file, page, line } of samples) {
    const source = program.getSourceFile(file);
    for (const { start, messageText } of [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ]) {
      faults.push(
        `${page}:${line + 1 + source.getLineAndCharacterOfPosition(start).line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
      );
    }
  }
}

async function runSample({ file, code, page, line }) {
  const isTest = /from "vitest"/.test(code);
  const script = file.replace(/\.ts$/, isTest ? ".test.js" : ".js");
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 };
  fs.writeFileSync(script, ts.transpileModule(code, { compilerOptions }).outputText);
  if (isTest) fs.writeFileSync(join(dirname(file), "vitest.config.js"), "export default {};\n");
  const { error, output } = await run(
    process.execPath,
    isTest ? [resolve("node_modules/vitest/vitest.mjs"), "run"] : [script],
    dirname(file),
  );
  if (error) faults.push(`${page}:${line}: the sample fails\n${output.slice(-2000)}`);
}

async function runSessions(page, k) {
  const blocks = blocksOf(page, "console");
  const folder = blocks.length > 0 && folderFor(`page-${k}`);
  for (const { code, line } of blocks) {
    for (const [, command, expected] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { output } = await run("sh", ["-c", `exec 2>&1; ${command}`], folder);
      const tidy = (text) => text.replace(/ +/g, " ").replace(/^ /gm, "").trim();
      const pattern = tidy(expected)
        .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
        .replaceAll("…", ".*");
      if (!new RegExp(`^${pattern}$`, "s").test(tidy(output)))
        faults.push(`${page}:${line}: ${command} prints\n${output.slice(0, 2000)}`);
    }
  }
}

function checkLinks(page) {
  const proseOf = (path) => fs.readFileSync(path, "utf8").replace(FENCED, "");
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .trim()
      .replaceAll(" ", "-");
  for (const [, link] of proseOf(page)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\((?!\w+:)([\w./-]*(?:\.\w+|\/[\w-]*)?(?:#[^\s)]+)?)\)/g)) {
    if (!/[./#]/.test(link)) continue;
    const [path, anchor] = link.split("#");
    const target = path === "" ? page : join(dirname(page), path);
    const hasAnchor = () => (proseOf(target).match(/^#+ .*/gm) ?? []).map(anchorOf).includes(anchor);
    if (!fs.existsSync(target) || (anchor && !hasAnchor())) faults.push(`${page}: the link ${link} leads nowhere`);
  }
}

try {
  fs.mkdirSync(join(scratch, "bin"));
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${resolve("dist/cli/main.js")}" "$@"\n`;
  fs.writeFileSync(join(scratch, "bin/eigenproof"), launcher, { mode: 0o755 });
  const samples = pages
    .flatMap((page) => blocksOf(page, "ts"))
    .map((block, k) => ({ ...block, file: join(folderFor(`sample-${k}`), "sample.ts") }));
  for (const { file, code } of samples) fs.writeFileSync(file, code);
  pages.forEach(checkLinks);
  checkTypes(samples);
  const queue = [
    ...samples.map((sample) => () => runSample(sample)),
    ...pages.map((page, k) => () => runSessions(page, k)),
  ];
  const work = async () => {
    while (queue.length > 0) await queue.shift()();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.log(
    faults.length > 0
      ? faults.join("\n")
      : `ok: ${samples.length} samples, and the commands and links of ${pages.length} pages`,
  );
  process.exitCode = faults.length > 0 ? 1 : 0;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
