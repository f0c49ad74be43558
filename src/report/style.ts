/** The styles of `spectrumHtml`. The charts read their colours from its variables. */
export const STYLE = `
.eigenproof {
  --ink: #1c2430; --faint: #5d6878; --rule: #e1e5eb; --card: #fff; --shade: #f3f5f8;
  --simple: #2563c9; --cluster: #d9730d; --multiple: #a134b5; --good: #17794a; --short: #b4480b;
  color: var(--ink); font: 15px/1.5 system-ui, sans-serif; display: grid; gap: 16px;
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
@media (prefers-color-scheme: dark) {
  .eigenproof {
    --ink: #e4e8ee; --faint: #9aa5b5; --rule: #313947; --card: #1b212b; --shade: #252d3a;
    --simple: #6ea4ff; --cluster: #ffa94d; --multiple: #df8bf0; --good: #5fd39a; --short: #ffa06b;
  }
}
.eigenproof > * { grid-column: 1 / -1; margin: 0; }
.eigenproof section { background: var(--card); border: 1px solid var(--rule); border-radius: 10px; padding: 14px 18px; }
.eigenproof header { display: flex; flex-wrap: wrap; gap: 4px 16px; align-items: center; justify-content: space-between; }
.eigenproof h2 { font-size: 16px; margin: 0 0 6px; }
.eigenproof .verdict { font-size: 17px; font-weight: 600; border-left: 4px solid; padding: 2px 12px; color: var(--good); }
.eigenproof .verdict.limited { color: var(--short); }
.eigenproof .note { color: var(--faint); font-size: 13px; margin: 8px 0 0; }
.eigenproof .note span { margin-right: 14px; display: inline-block; }
.eigenproof .chart { position: relative; height: 200px; }
.eigenproof .chart.line { height: 150px; }
.eigenproof .chart.plane { height: min(460px, 90vw); }
@media (min-width: 760px) {
  .eigenproof > .half { grid-column: auto; }
  .eigenproof:has(.plane) { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); }
  .eigenproof > section:has(.plane) { grid-column: auto; grid-row: span 2; }
  .eigenproof .chart.plane { height: 500px; }
}
.eigenproof select { font: inherit; color: inherit; background: var(--card); border: 1px solid var(--rule); border-radius: 6px; padding: 3px 6px; }
.eigenproof .scroll { overflow-x: auto; }
.eigenproof table { border-collapse: collapse; width: 100%; font-size: 14px; }
.eigenproof th { color: var(--faint); font-weight: 500; }
.eigenproof th, .eigenproof td { text-align: left; vertical-align: baseline; padding: 4px 10px; border-bottom: 1px solid var(--rule); white-space: nowrap; }
.eigenproof tbody tr:hover, .eigenproof tr.chosen { background: var(--shade); }
.eigenproof td.number { font: 13px/1.6 ui-monospace, monospace; white-space: normal; word-break: break-all; min-width: 24ch; }
.eigenproof td.unsigned { text-indent: 1ch; }
.eigenproof summary { cursor: pointer; padding: 3px 0; }
`;
