// Runs one example by name: npm run example -- dongarra
import { readdirSync } from "node:fs";

const names = readdirSync(new URL("papers", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const name = process.argv[2];

if (names.includes(name)) {
  await import(`./papers/${name}.js`);
} else {
  console.error(`usage: npm run example -- NAME, where NAME is one of: ${names.join(", ")}`);
  process.exitCode = 2;
}
