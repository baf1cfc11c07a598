// A workbook stores 10% as 0.1, and only the cell's style says so. The reader drops styles.

/** The built-in formats "0%" and "0.00%". */
const PERCENT_FORMAT_IDS = ['9', '10'];
const NUMERIC_CELL =
  /<((?:\w+:)?c)(\s[^<>]*)>((?:<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?)?<(?:\w+:)?v>)([-+.\deE]+)</g;

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(tag)?.[2];
}

/** A percent sign in quotes or after a backslash is mere text, and multiplies nothing. */
function multipliesByHundred(code: string): boolean {
  return code
    .replaceAll('&quot;', '"')
    .replace(/"[^"]*"|\\./g, '')
    .includes('%');
}

/** The numbers of the styles that show a value as a percentage. */
export function percentStyles(stylesXml: string): Set<string> {
  const custom = (stylesXml.match(/<(\w+:)?numFmt\s[^<>]*>/g) ?? [])
    .filter((tag) => multipliesByHundred(attribute(tag, 'formatCode') ?? ''))
    .map((tag) => attribute(tag, 'numFmtId'));
  const formats = new Set([...PERCENT_FORMAT_IDS, ...custom]);
  const [, cellStyles = ''] = stylesXml.split(/<\/?(?:\w+:)?cellXfs\b/);
  const styles = cellStyles.match(/<(\w+:)?xf\b[^<>]*>/g) ?? [];
  return new Set(
    styles.flatMap((tag, index) => (formats.has(attribute(tag, 'numFmtId') ?? '0') ? String(index) : [])),
  );
}

/** Turns each number that a sheet shows as a percentage into text such as "10%". */
export function spellPercentages(sheetXml: string, styles: Set<string>): string {
  if (styles.size === 0) return sheetXml;
  return sheetXml.replace(
    NUMERIC_CELL,
    (cell, tag: string, attributes: string, opening: string, value: string) => {
      if (!styles.has(attribute(attributes, 's') ?? '0') || (attribute(attributes, 't') ?? 'n') !== 'n')
        return cell;
      const percent = Number((Number(value) * 100).toPrecision(12));
      return `<${tag}${attributes.replace(/\st\s*=\s*(["'])n\1/, '')} t="str">${opening}${percent}%<`;
    },
  );
}
