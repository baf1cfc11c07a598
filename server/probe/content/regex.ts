import { RE2JS } from 're2js';
import { memoByText } from '../../runtime/memo.js';

const REMEMBERED_PATTERNS = 500;

/** RE2 runs in linear time, at the price of look-around and back-references. */
export const compileRegex = memoByText(REMEMBERED_PATTERNS, (pattern) =>
  RE2JS.compile(RE2JS.translateRegExp(pattern)),
);
