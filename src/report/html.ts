// A spectrum as HTML. Every text goes through `escaped`, and the table needs no script.
import type { Basis } from "../proof/result/basis.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import { joinParts } from "../scalar/exact/format.js";
import { basesOf, type Column, columnsOf, headlineOf, remarksOn } from "./columns.js";
import type { Plot } from "./plot.js";

/** A browser is slow to open a page with more entries of vectors. */
const MOST_VECTOR_ENTRIES = 50_000;

/** Text that stays text, in an element or a quoted attribute. */
export function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

const numberCell = (text: string): string =>
  `<td class="number${text.startsWith("-") ? "" : " unsigned"}">${escaped(text.replace(/(?<=\d)[+-]/, " $& "))}</td>`;

function tableHtml(spectrum: Spectrum, { marks, views }: Plot): string {
  const columns: Column[] = [
    ...columnsOf(spectrum),
    { title: "proved digits", cell: (_, k) => String(marks[k].digits ?? "exact") },
  ];
  if (views.length > 1) columns.push({ title: "cluster", cell: (_, k) => marks[k].cluster ?? "" });
  const rows = spectrum.eigenvalues.map((disc, k) => {
    const cells = columns.map(({ cell }, j) =>
      j === 1 ? numberCell(cell(disc, k)) : `<td>${escaped(cell(disc, k))}</td>`,
    );
    return `<tr>${cells.join("")}</tr>`;
  });
  return `<section><h2>Eigenvalues</h2><div class="scroll"><table class="eigenvalues">
<thead><tr>${columns.map(({ title }) => `<th scope="col">${escaped(title)}</th>`).join("")}</tr></thead>
<tbody>${rows.join("\n")}</tbody></table></div>
<p class="note">Each row is a disc that is proved to hold exactly that many eigenvalues; with “exact”, they are equal.
A value without ± is within one unit of its last digit; the disc’s centre, in the JSON, has a few more.</p></section>`;
}

function basisHtml({ columns }: Basis, labels: readonly string[] | undefined): string {
  const rows = columns[0].map((_, i) => {
    const cells = columns.map(({ [i]: { re, im } }) => numberCell(im === "0" ? re : joinParts(re, im)));
    return `<tr><th scope="row">${escaped(labels?.[i] ?? String(i + 1))}</th>${cells.join("")}</tr>`;
  });
  return `<div class="scroll"><table>${rows.join("\n")}</table></div>`;
}

function vectorsHtml(spectrum: Spectrum, labels: readonly string[] | undefined): string {
  const bases = [...basesOf(spectrum)];
  if (bases.length === 0) return "";
  const entries = bases.reduce((sum, { basis }) => sum + basis.columns.length * spectrum.order, 0);
  const parts =
    entries > MOST_VECTOR_ENTRIES
      ? [`<p class="note">Their ${entries} entries are too many for a page. The JSON has them all.</p>`]
      : bases.map(
          ({ heading, basis }) =>
            `<details><summary>${escaped(heading)}</summary>${basisHtml(basis, labels)}</details>`,
        );
  return `<section><h2>Vectors</h2>${parts.join("\n")}</section>`;
}

function chartsHtml({ marks, views, closeness, asked }: Plot): string {
  const chart = (name: string, label: string): string =>
    `<div class="chart"><canvas data-chart="${name}" role="img" aria-label="${label}"></canvas></div>`;
  const key = (colour: string, symbol: string, text: string): string =>
    `<span><b style="color: var(--${colour})">${symbol}</b> ${text}</span>`;
  const choices = views.map(({ name }) => `<option>${escaped(name)}</option>`).join("");
  const keys = [
    key("simple", "●", "simple"),
    marks.some(({ multiplicity }) => multiplicity > 1) ? key("multiple", "◆", "multiple") : "",
    views.length > 1
      ? key(
          "cluster",
          "▲",
          `in a cluster: within ${closeness.toExponential()} of a neighbour, relatively. Click to magnify it`,
        )
      : "",
  ];
  return `<section><header><h2>Spectrum</h2>${views.length > 1 ? `<select aria-label="Part of the spectrum">${choices}</select>` : ""}</header>
${chart("spectrum", "The eigenvalues in the complex plane or on the real line")}<p class="note">${keys.join("")}</p></section>
<section class="half"><h2>Proved digits</h2>${chart("digits", "The proved digits of each eigenvalue")}
<p class="note">The dashed line is the ${asked} asked for.${marks.some(({ digits }) => digits === null) ? " A green bar is an exact value." : ""}</p></section>
<section class="half"><h2>Modulus</h2>${chart("sizes", "The modulus of each eigenvalue")}
<p class="note">On a logarithmic scale${marks.some(({ size }) => size === null) ? ", which leaves out zero" : ""}.</p></section>`;
}

/** The verdict, the places for the charts, the table and any vectors, whose entries `labels` name. */
export function spectrumHtml(spectrum: Spectrum, plot: Plot, labels?: readonly string[]): string {
  const verdict = `<p class="verdict ${escaped(spectrum.status)}">${escaped([headlineOf(spectrum), ...remarksOn(spectrum)].join(" "))}</p>`;
  const body =
    plot.marks.length > 0 ? chartsHtml(plot) + tableHtml(spectrum, plot) + vectorsHtml(spectrum, labels) : "";
  return `<div class="eigenproof">${verdict}${body}</div>`;
}
