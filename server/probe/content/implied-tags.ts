// Tags that a page may leave out and a browser puts in. A selector copied from a browser's tools names them.
const BEFORE_BARE_ROW = /(<table\b[^>]{0,2000}>|<\/(?:thead|caption|colgroup)>)(?=\s{0,2000}<tr\b)/gi;
/** One piece of what may come before the body. */
const HEAD_PIECE =
  /\s+|<!--[^]*?-->|<(title|script|style)\b[^]*?<\/\1>|<\/?(?:!doctype|html|head|meta|link|base)\b[^>]*>/iy;

export function namesImpliedTag(expression: string): boolean {
  return /\bt?body\b/i.test(expression);
}

function withBody(html: string): string {
  let end = 0;
  HEAD_PIECE.lastIndex = 0;
  while (HEAD_PIECE.test(html)) end = HEAD_PIECE.lastIndex;
  return `${html.slice(0, end)}<body>${html.slice(end)}`;
}

export function withImpliedTags(html: string): string {
  return (/<body\b/i.test(html) ? html : withBody(html)).replace(BEFORE_BARE_ROW, '$1<tbody>');
}
