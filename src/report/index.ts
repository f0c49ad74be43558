// The entry point "eigenproof/report". It alone loads the charting library.
import {
  BarController,
  BarElement,
  Chart,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import { type ChartClass, drawCharts } from "./charts.js";
import { spectrumHtml } from "./html.js";
import { plotOf } from "./plot.js";
import { STYLE } from "./style.js";

const shown = new WeakMap<Element, () => void>();

/**
 * Replaces the content of an element of a page by the charts and the table of a result of `eig`, as the command's
 * `--report` shows them. The table has only proved digits; the charts and their clusters are for the eye.
 */
export function showSpectrum(element: Element, spectrum: Spectrum): void {
  Chart.register(BarController, BarElement, LinearScale, LineElement, PointElement, ScatterController, Tooltip);
  const plot = plotOf(spectrum);
  shown.get(element)?.();
  element.innerHTML = `<style>${STYLE}</style>${spectrumHtml(spectrum, plot)}`;
  shown.set(element, drawCharts(Chart as unknown as ChartClass, element, plot));
}
