import { Markup, markup } from '../model/wording/markup.js';
import type { Listing } from './listings.js';
import { COLOURS, type Figure, type Outline } from './outline.js';

const STYLE = new Markup(`
body { max-width: 56rem; margin: 0 auto; padding: 2.5rem 1.25rem; background: #fff; color: ${COLOURS.text};
  font: 0.9375rem/1.5 Inter, system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0.5rem 0 0; font-size: 2rem; line-height: 1.2 }
h1 small { display: block; margin-top: 0.25rem; font-size: 1.25rem; font-weight: 400 }
h2 { margin: 2rem 0 0.5rem; font-size: 1.125rem }
p { margin: 0.4rem 0 }
header div { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem }
header img { display: block; max-width: 14rem; max-height: 3rem; margin-bottom: 1.25rem }
header b { color: ${COLOURS.accent} }
.muted, dt, dd small, thead th { color: ${COLOURS.muted}; font-size: 0.8125rem }
.verdict { margin-top: 1.25rem; padding: 0.6rem 1rem; border-radius: 0.5rem; print-color-adjust: exact }
dl { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0.75rem 2rem; margin: 0;
  padding: 1rem 0; border-bottom: 1px solid ${COLOURS.rule} }
dd { margin: 0 }
dd small { display: block; font-weight: 400 }
.headlines dd { font-size: 1.375rem; font-weight: 600 }
.parties { justify-content: start; gap: 0.5rem 3rem; padding: 0.5rem 0 0; border: 0 }
.parties dd { font-weight: 600 }
.scroll { overflow-x: auto }
table { width: 100%; min-width: 40rem; border-collapse: collapse; table-layout: fixed; font-size: 0.8125rem }
th, td { padding: 0.4rem 0.75rem 0.4rem 0; border-bottom: 1px solid ${COLOURS.rule}; text-align: left;
  vertical-align: top; white-space: pre-line }
th:last-child, td:last-child { padding-right: 0 }
tr { break-inside: avoid }
tfoot { display: table-row-group; font-weight: 600 }
.number { text-align: right }
@media print { body { padding: 0 } h2 { break-after: avoid } }
`);

function figureList(figures: Figure[], className: string): Markup {
  const items = figures.map(
    ({ label, value, detail }) =>
      markup`<div><dt>${label}</dt><dd>${value}${detail && markup` <small>${detail}</small>`}</dd></div>`,
  );
  return markup`<dl class="${className}">${items}</dl>\n`;
}

function table({ title, columns, rows, total }: Listing): Markup {
  const classOf = (at: number): string => (columns[at]!.isNumeric ? 'number' : 'text');
  const row = (cells: string[]): Markup =>
    markup`<tr>${cells.map((cell, at) => markup`<td class="${classOf(at)}">${cell}</td>`)}</tr>\n`;
  const headers = columns.map(
    ({ header, share }, at) =>
      markup`<th scope="col" class="${classOf(at)}" style="width: ${(100 * share).toFixed(1)}%">${header}</th>`,
  );
  return markup`<div class="scroll" role="region" aria-label="${title}" tabindex="0"><table>
<thead><tr>${headers}</tr></thead>
<tbody>${rows.map(row)}</tbody>${total && rows.length > 1 ? markup`<tfoot>${row(total)}</tfoot>` : null}
</table></div>\n`;
}

function section(listing: Listing): Markup {
  const { title, rows, note } = listing;
  return markup`<h2>${title}</h2>\n${rows.length > 0 ? table(listing) : null}${note && markup`<p class="muted">${note}</p>\n`}`;
}

/** One file with no scripts and nothing to fetch, so that it can be mailed and printed. */
export function statementHtml(outline: Outline): string {
  const { heading, service, period, standing, span, verdict, logo } = outline;
  const paragraphs = (texts: string[]): Markup[] => texts.map((text) => markup`<p>${text}</p>\n`);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading}: ${service}, ${period}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
${logo && markup`<img alt="" src="data:${logo.type};base64,${logo.base64}">\n`}<div><b>${heading}</b> <span class="muted">${standing}</span></div>
<h1>${service} <small>${period}</small></h1>
<p class="muted">${span}</p>
${outline.parties.length > 0 ? figureList(outline.parties, 'parties') : null}</header>
<main>
<div class="verdict" style="background: ${verdict.tone.soft}">
<p><strong style="color: ${verdict.tone.text}">${verdict.sentence}</strong></p>
${paragraphs(verdict.notes)}</div>
${figureList(outline.headlines, 'headlines')}${figureList(outline.account, 'account')}${outline.listings.map(section)}
<h2>How it was measured</h2>
${paragraphs(outline.method)}</main>
</body>
</html>
`.text;
}
