// Runs one example by name: npm run example -- dongarra
import { readdirSync } from "node:fs";

const files = new Map(
  ["papers", "research", "testing"].flatMap((folder) =>
    readdirSync(new URL(folder, import.meta.url))
      .filter((file) => file.endsWith(".ts"))
      .map((file) => [file.slice(0, -3), `./${folder}/${file.slice(0, -3)}.js`] as const),
  ),
);
const file = files.get(process.argv[2]);

if (file) {
  await import(file);
} else {
  console.error(`usage: npm run example -- NAME, where NAME is one of: ${[...files.keys()].join(", ")}`);
  process.exitCode = 2;
}
