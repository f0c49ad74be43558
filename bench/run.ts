// Runs the benchmarks in this folder, each in a process of its own: npm run bench -- [NAME …]
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const names = readdirSync(new URL(".", import.meta.url)).flatMap(
  (file) => /^(?!run\.)[\w-]+(?=\.ts$)/.exec(file) ?? [],
);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;

if (chosen.every((name) => names.includes(name))) {
  for (const name of chosen) {
    const file = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
    if (spawnSync(process.execPath, ["--import", "tsx", file], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
} else {
  console.error(`usage: npm run bench -- [NAME …], where NAME is one of: ${names.join(", ")}`);
  process.exitCode = 2;
}
