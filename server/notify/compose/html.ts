// One column, with its styles inline, as many mail programs drop style sheets.
import type { Letter } from '../../model/notify/letter.js';
import { escapeMarkup as escape } from '../../model/wording/markup.js';

const TONE_COLOURS: Record<Letter['tone'], string> = {
  bad: '#c22f2f',
  warn: '#a15c00',
  good: '#18794e',
  neutral: '#3b4fd8',
};
const INK = '#1b2030';
const MUTED = '#5b6377';
const LINE = '#e3e6ee';
const FONT = "-apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

function sectionHtml({ title, rows }: Letter['sections'][number]): string {
  const cell = `padding:8px 0;border-top:1px solid ${LINE};vertical-align:top;font-size:15px`;
  const lines = rows.map(
    ({ label, value }) =>
      `<tr><th scope="row" width="42%" style="${cell};padding-right:12px;text-align:left;font-weight:400;color:${MUTED}">` +
      `${escape(label)}</th><td style="${cell}">${escape(value)}</td></tr>`,
  );
  return `<h2 style="margin:24px 0 6px;font-size:15px">${escape(title)}</h2>
<table width="100%" cellpadding="0" cellspacing="0" style="table-layout:fixed">${lines.join('\n')}</table>`;
}

function buttonHtml({ label, url }: NonNullable<Letter['action']>): string {
  const look = `display:block;padding:13px 20px;border-radius:8px;background:${INK};color:#ffffff`;
  return `<p style="margin:20px 0 0"><a href="${escape(url)}" style="${look};text-align:center;font-weight:600;text-decoration:none">${escape(label)}</a></p>`;
}

export function toHtml({
  subject,
  tone,
  headline,
  paragraphs,
  sections,
  action,
  footer,
  unsubscribeUrl,
}: Letter): string {
  const leave = unsubscribeUrl
    ? ` <a href="${escape(unsubscribeUrl)}" style="color:${MUTED}">Unsubscribe</a>`
    : '';
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${escape(subject)}</title></head>
<body style="margin:0;padding:12px;background:#f3f4f8">
<div style="max-width:560px;margin:0 auto;font-family:${FONT};font-size:16px;line-height:1.45;color:${INK};word-break:break-word">
<div style="padding:20px;border-top:5px solid ${TONE_COLOURS[tone]};border-radius:8px;background:#ffffff">
<h1 style="margin:0;font-size:22px;line-height:1.25;color:${TONE_COLOURS[tone]}">${escape(headline)}</h1>
${paragraphs.map((paragraph) => `<p style="margin:12px 0 0">${escape(paragraph)}</p>`).join('\n')}
${action ? buttonHtml(action) : ''}
${sections.map(sectionHtml).join('\n')}
</div>
<p style="margin:12px 8px;font-size:13px;color:${MUTED}">${escape(footer)}${leave}</p>
</div>
</body>
</html>
`;
}
