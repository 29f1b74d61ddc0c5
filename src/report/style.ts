export const STYLE = `
html { color: #1b1f24; background: #fff; font: 16px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif; }
body { margin: 0; }
main { max-width: 68rem; margin: 0 auto; padding: 2rem 1.25rem 4rem; }
h1, h2, h3, h4 { line-height: 1.2; overflow-wrap: anywhere; break-after: avoid; }
h1 { font: 700 2.1rem/1.15 Georgia, "Times New Roman", serif; margin: 0 0 .5rem; }
h2 { font: 700 1.4rem/1.2 Georgia, "Times New Roman", serif; margin: 2.4rem 0 .8rem; padding-top: .9rem; border-top: 1px solid #d5d9de; }
h3 { font-size: 1.05rem; margin: 1.6rem 0 .5rem; }
h4 { font-size: .85rem; margin: 0 0 .1rem; }
p, ul { max-width: 50rem; margin: .6rem 0; overflow-wrap: anywhere; }
ul { padding-left: 1.2rem; }
li { margin: .3rem 0; }
.lead { font: italic 1.3rem/1.35 Georgia, "Times New Roman", serif; color: #39414b; }
.aside, figcaption { font-size: .85rem; color: #545d68; max-width: 50rem; }
.caution { background: #f7f4ec; border-left: 4px solid #8a7a4a; padding: .5rem 1rem .5rem 2rem; font-size: .92rem; }
code, pre { font: .88em/1.45 ui-monospace, Menlo, Consolas, monospace; }
pre { background: #f4f5f7; padding: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; }
.table { overflow-x: auto; margin: .8rem 0; }
table { border-collapse: collapse; font-size: .88rem; }
th, td { padding: .3rem 1rem .3rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e3e6ea; }
th { vertical-align: bottom; border-bottom: 1.5px solid #39414b; }
.n { text-align: right; font-variant-numeric: tabular-nums; }
td.n { white-space: nowrap; }
tr, figure, li { break-inside: avoid; }
figure { margin: 1rem 0; }
.panels { display: grid; gap: .8rem 1.5rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 19rem), 1fr)); }
.panels-1 { grid-template-columns: minmax(0, 32rem); }
.panels-2 { grid-template-columns: repeat(auto-fit, minmax(min(100%, 19rem), 30rem)); }
svg { display: block; width: 100%; height: auto; overflow: visible; }
.legend { font-size: .85rem; display: flex; flex-wrap: wrap; gap: .1rem 1rem; max-width: none; }
.legend i { display: inline-block; width: .8em; height: .8em; margin-right: .35em; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
summary { cursor: pointer; margin: .5rem 0; color: #1f4e79; }
@media (max-width: 40rem) {
  main { padding: 1.25rem .9rem 3rem; }
  h1 { font-size: 1.65rem; }
  .lead { font-size: 1.1rem; }
}
@page { margin: 16mm 14mm; }
@media print {
  html { font-size: 10pt; }
  main { max-width: none; padding: 0; }
  .table { overflow: visible; }
  table { font-size: 7.5pt; }
  th, td { padding-right: .6rem; }
  td:first-child code { overflow-wrap: anywhere; }
  .panels-3 { grid-template-columns: repeat(3, 1fr); }
  .panels-2 { grid-template-columns: repeat(2, minmax(0, 23rem)); }
  .panels-1 { grid-template-columns: minmax(0, 25rem); }
  details:not([open]) { display: none; }
}
`;
