import { type FilterFunction, FunctionExpressionType, JSONPathEnvironment, type JSONValue } from 'json-p3';
import { memoByText } from '../memo.js';
import { compileRegex } from './regex.js';

const REMEMBERED_PATHS = 1000;
const MAX_DESCENT = 500;

/** json-p3's own `match` and `search` backtrack. RFC 9535 has both give false for a bad pattern. */
function linear(method: 'testExact' | 'test'): FilterFunction {
  return {
    argTypes: [FunctionExpressionType.ValueType, FunctionExpressionType.ValueType],
    returnType: FunctionExpressionType.LogicalType,
    call(text, pattern) {
      try {
        return typeof text === 'string' && typeof pattern === 'string' && compileRegex(pattern)[method](text);
      } catch {
        return false;
      }
    },
  };
}

const environment = new JSONPathEnvironment({ maxRecursionDepth: MAX_DESCENT });
environment.functionRegister.set('match', linear('testExact')).set('search', linear('test'));

export const compileJsonPath = memoByText(REMEMBERED_PATHS, (path) => environment.compile(path));

export function selectJsonPath(path: string, data: unknown): unknown {
  return compileJsonPath(path).match(data as JSONValue)?.value;
}
