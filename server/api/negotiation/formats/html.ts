import { type Markup, markup } from '../../../model/wording/markup.js';
import { plainPage } from '../../plain-page.js';
import { type Format, pageItems } from '../format.js';
import { type Cell, toTable } from '../shape.js';

function listTable(columns: string[], rows: Cell[][]): Markup {
  const head = columns.map((column) => markup`<th scope="col">${column}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="wide" tabindex="0"><table><thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table></div>`;
}

function itemTable(columns: string[], row: Cell[]): Markup {
  const lines = columns.map(
    (column, index) => markup`<tr><th scope="row">${column}</th><td>${row[index]}</td></tr>\n`,
  );
  return markup`<table>${lines}</table>`;
}

export const html: Format = {
  name: 'html',
  suffix: '.html',
  types: ['text/html'],
  render(content) {
    const { name, plural } = content.resource!;
    const { columns, rows } = toTable(content);
    if (!pageItems(content)) return plainPage(`Nines ${name}`, itemTable(columns, rows[0]!));
    const next = content.body.next as string | null;
    return plainPage(`Nines ${plural}`, [
      rows.length > 0 ? listTable(columns, rows) : markup`<p>No ${plural}.</p>`,
      next && markup`<p><a rel="next" href="${next}">Next page</a></p>`,
    ]);
  },
};
