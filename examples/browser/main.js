// Paste a matrix and see its proved spectrum. `eigAsync` computes in a worker, so the page stays alive.
import { eigAsync, EigenproofError } from "eigenproof";
import { grcar, hilbert, rosser, wilkinson } from "eigenproof/gallery";
import { parseMatrix } from "eigenproof/io";
import { showSpectrum } from "eigenproof/report";

const EXAMPLES = {
  "Rosser: a double, a zero and a cluster": () => rosser(),
  "Wilkinson: nearly equal pairs": () => wilkinson(21),
  "Hilbert: tiny eigenvalues": () => hilbert(12),
  "Grcar: complex and sensitive": () => grcar(40),
  "Uncertain entries": () => [
    ["1±0.05", -2],
    [3, "0.5±0.05"],
  ],
};

const $ = (selector) => document.querySelector(selector);
const form = $("form");
let controller;

/** The reading options that are set. */
function readingOptions() {
  const chosen = [...new FormData(form)].filter(([, value]) => value !== "");
  return Object.fromEntries(chosen.map(([name, value]) => [name, value === "on" || value]));
}

function setBusy(isBusy) {
  $("#prove").disabled = $("#example").disabled = isBusy;
  $("#stop").hidden = $("progress").hidden = !isBusy;
  $("progress").removeAttribute("value");
}

function onProgress({ fraction, seconds }) {
  $("progress").value = fraction;
  $("#status").textContent = `${seconds.toFixed(1)} s`;
}

function show(spectrum, seconds) {
  showSpectrum($("#result"), spectrum);
  $("#result").classList.remove("stale");
  $("#status").textContent = `Took ${seconds.toFixed(2)} s.`;
  URL.revokeObjectURL($("#save").href);
  $("#save").href = URL.createObjectURL(new Blob([JSON.stringify(spectrum)], { type: "application/json" }));
  $("#save").hidden = false;
}

async function prove() {
  const start = performance.now();
  controller = new AbortController();
  $("#error").hidden = $("#save").hidden = true;
  $("#status").textContent = "";
  $("#result").classList.add("stale");
  setBusy(true);
  try {
    const matrix = parseMatrix($("#matrix").value, readingOptions());
    const options = { digits: $("#digits").valueAsNumber, vectors: $("#vectors").checked };
    const spectrum = await eigAsync(matrix, { ...options, signal: controller.signal, onProgress });
    show(spectrum, (performance.now() - start) / 1000);
  } catch (error) {
    $("#result").replaceChildren();
    $("#error").textContent = error.message;
    $("#error").hidden = false;
    if (/--(decimal|delimiter|empty|header|labels)/.test(error.message)) $("#reading").open = true;
    if (!(error instanceof EigenproofError)) throw error;
  } finally {
    setBusy(false);
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!$("#prove").disabled) prove();
});
$("#stop").addEventListener("click", () => controller.abort());
$("#matrix").addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) form.requestSubmit();
});
$("#example").append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
$("#example").addEventListener("change", ({ target }) => {
  if (target.value === "") return;
  const rows = EXAMPLES[target.value]();
  const width = Math.max(...rows.flat().map((entry) => String(entry).length));
  $("#matrix").value = rows.map((row) => row.map((entry) => String(entry).padStart(width)).join("  ")).join("\n");
  form.requestSubmit();
});
form.requestSubmit();
