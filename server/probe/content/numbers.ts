// Numbers in answers. A double cannot tell 2^53 from 2^53 + 1, so numbers that large are kept and compared as text.
const NUMBER = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
const MAX_NUMBER_CHARACTERS = 400;

export function numberOf(value: unknown): number {
  if (typeof value === 'number') return value;
  const text = typeof value === 'string' ? value.trim() : '';
  return text.length <= MAX_NUMBER_CHARACTERS && NUMBER.test(text) ? Number(text) : NaN;
}

export function isTooLargeForDouble(value: unknown): boolean {
  return Math.abs(numberOf(value)) > Number.MAX_SAFE_INTEGER;
}

/** A number as sign × 0.digits × 10^exponent. */
function decimalOf(text: string): { sign: number; digits: string; exponent: number } {
  const [, sign, whole = '', fraction = '', power = 0] = NUMBER.exec(text.trim())!;
  const significant = (whole + fraction).replace(/^0+/, '');
  return {
    sign: significant === '' ? 0 : sign === '-' ? -1 : 1,
    digits: significant.replace(/0+$/, ''),
    exponent: significant.length - fraction.length + Number(power),
  };
}

function compareDecimals(one: string, other: string): number {
  const [a, b] = [decimalOf(one), decimalOf(other)];
  if (a.sign !== b.sign || a.sign === 0) return a.sign - b.sign;
  return a.sign * (a.exponent - b.exponent || (a.digits === b.digits ? 0 : a.digits < b.digits ? -1 : 1));
}

/** Below zero if `one` is smaller, above if it is larger, and NaN unless both are or spell numbers. */
export function compareNumbers(one: unknown, other: unknown): number {
  const [a, b] = [numberOf(one), numberOf(other)];
  if (a !== b) return a - b;
  // A double has lost its further digits already, so only two texts can settle a tie.
  return typeof one === 'string' && typeof other === 'string' ? compareDecimals(one, other) : 0;
}

/** For a parser's 64-bit or larger integers: a number where that is exact, and text beyond. */
export function plainIntegers(_: unknown, value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** Valid JSON with its very large numbers put in quotes. */
export function quoteLargeNumbers(json: string): string {
  if (!/\d{16}|\d[eE]\+?\d/.test(json)) return json;
  let isInString = false;
  return json.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') isInString = !isInString;
    return !isInString && isTooLargeForDouble(token) ? `"${token}"` : token;
  });
}
