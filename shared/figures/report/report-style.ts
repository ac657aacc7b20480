export const REPORT_STYLE = `
@page { size: A4; margin: 18mm 20mm; }
html { color-scheme: light; background: #fff; color: #15181d; font: 10.5pt/1.4 Georgia, 'Times New Roman', serif; }
body { max-width: 170mm; margin: 2em auto; overflow-wrap: anywhere; print-color-adjust: exact; }
h1, h2, table, figcaption, footer, .badge { font-family: Helvetica, Arial, sans-serif; }
h1 { margin: 0 0 0.4em; font-size: 17pt; }
h2 { margin: 1.3em 0 0.4em; font-size: 12pt; break-after: avoid; }
p, ul { margin: 0.4em 0; }
figure { margin: 0.9em 0; text-align: center; break-inside: avoid; }
figure > svg { max-width: 100%; height: auto; }
figure.board > svg { width: 100%; max-height: 62mm; }
figure.smith > svg { max-width: 105mm; }
figcaption, footer { color: #454c57; font-size: 9pt; }
footer { margin-top: 2em; }
table { width: 100%; margin: 0.8em 0; border-block: 1px solid #15181d; border-collapse: collapse; font-size: 9pt; break-inside: avoid; }
thead { border-bottom: 0.5px solid #15181d; }
th, td { padding: 0.18em 0.5em; text-align: left; vertical-align: top; font-variant-numeric: tabular-nums; }
tbody th { font-weight: normal; }
.facts th { width: 26%; color: #454c57; }
.figures :is(th, td):not(:first-child) { text-align: right; white-space: nowrap; }
.badge { margin-right: 0.4em; padding: 0.1em 0.5em; border: 1.5px solid; font-size: 9pt; font-weight: bold; text-transform: uppercase; }
.pass { color: #11693b; }
.fail { color: #b3261e; }
.incomplete, .uncorrected, .virtual { color: #7d5200; }
@media screen { body { padding: 0 1em; } }
@media print { body { margin: 0; } }
`;
