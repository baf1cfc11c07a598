import { compile, selectOne } from 'css-select';
import { DomUtils, parseDocument } from 'htmlparser2';

type Page = ReturnType<typeof parseDocument>;

export function compileCss(selector: string): void {
  compile(selector);
}

/** Gives the text of a selector's first match, with white space collapsed as a browser shows it. */
export function cssSelectorIn(text: string, xmlMode: boolean): (selector: string) => string | undefined {
  const page = parseDocument(text, { xmlMode });
  return (selector) => {
    const element = selectOne<Page['children'][number], Page['children'][number]>(selector, page, {
      xmlMode,
    });
    return element
      ? DomUtils.textContent(element)
          .replace(/[ \t\r\n\f]+/g, ' ')
          .trim()
      : undefined;
  };
}
