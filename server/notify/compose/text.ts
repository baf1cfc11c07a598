import type { Letter } from '../../model/notify/letter.js';

export function toText({ headline, paragraphs, sections, action, footer, unsubscribeUrl }: Letter): string {
  const blocks = [
    headline,
    ...paragraphs,
    ...sections.map(({ title, rows }) =>
      [title, ...rows.map(({ label, value }) => `- ${label}: ${value}`)].join('\n'),
    ),
    ...(action ? [`${action.label}: ${action.url}`] : []),
    footer,
    ...(unsubscribeUrl ? [`Unsubscribe: ${unsubscribeUrl}`] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}
