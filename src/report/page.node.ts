// One HTML file that holds a spectrum and all that draws it.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Spectrum } from "../proof/result/spectrum.js";
import { escaped, spectrumHtml } from "./html.js";
import { plotOf } from "./plot.js";
import { STYLE } from "./style.js";

const PAGE_STYLE = `
html { color-scheme: light dark; background: #f6f7f9; color: #1c2430; }
@media (prefers-color-scheme: dark) { html { background: #12161d; color: #e4e8ee; } }
body { max-width: 1080px; margin: 0 auto; padding: 20px 16px 40px; font: 15px/1.5 system-ui, sans-serif; }
h1 { font-size: 24px; margin: 0 0 12px; overflow-wrap: anywhere; }
`;

/** Chart.js, and then the module that draws with it. */
function scripts(): [library: string, drawing: string] {
  const { resolve } = createRequire(import.meta.url);
  const library = readFileSync(join(dirname(resolve("chart.js")), "chart.umd.js"), "utf8");
  const drawing = readFileSync(join(dirname(resolve("eigenproof/package.json")), "dist/report/charts.js"), "utf8");
  const start = 'drawCharts(Chart, document.body, JSON.parse(document.getElementById("plot").textContent));';
  // A browser hashes a script after it has made its line ends "\n".
  const inline = (script: string): string => script.replace(/\r\n?/g, "\n").replace(/^\/\/# sourceMappingURL.*/m, "");
  return [inline(library), inline(drawing + start)];
}

/**
 * The report on the spectrum of `subject`. The subject and the labels are escaped, and a content security policy lets
 * the page load and run nothing but its own scripts.
 */
export function reportPage(spectrum: Spectrum, subject: string, labels?: readonly string[]): string {
  const plot = plotOf(spectrum);
  const [library, drawing] = scripts();
  const hashes = [library, drawing].map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  const title = escaped(`Eigenvalues of ${subject}`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${hashes.join(" ")}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${PAGE_STYLE}${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${spectrumHtml(spectrum, plot, labels)}
<script type="application/json" id="plot">${JSON.stringify(plot).replaceAll("<", "\\u003c")}</script>
<script>${library}</script>
<script type="module">${drawing}</script>
</body>
</html>
`;
}
