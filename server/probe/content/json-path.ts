import {
  type FilterFunction,
  FunctionExpressionType,
  jsonpath,
  JSONPathEnvironment,
  JSONPathNodeList,
  type JSONValue,
} from 'json-p3';
import { memoByText } from '../../runtime/memo.js';
import { compareNumbers, isTooLargeForDouble } from './numbers.js';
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

const { InfixExpression, NumberLiteral } = jsonpath.expressions;
type Operand = jsonpath.expressions.FilterExpression;

const ORDERINGS = ['==', '!=', '<', '<=', '>', '>='];

/** A very large literal is taken as it was written, since the parser has rounded its value. */
function valueOf(operand: Operand, context: jsonpath.FilterContext): unknown {
  if (operand instanceof NumberLiteral && isTooLargeForDouble(operand.value)) return operand.token.value;
  const found = operand.evaluate(context);
  return found instanceof JSONPathNodeList ? found.nodes[0]?.value : found;
}

// Every cell of a CSV is text, so by RFC 9535 alone the filter `[?@.stock < 1]` would never find a row.
const { evaluate } = InfixExpression.prototype;
InfixExpression.prototype.evaluate = function (context) {
  const { token, left, operator, right } = this;
  if (!ORDERINGS.includes(operator)) return evaluate.call(this, context);
  const values = [valueOf(left, context), valueOf(right, context)];
  const isNumeric =
    left instanceof NumberLiteral || right instanceof NumberLiteral || values.some(isTooLargeForDouble);
  const order = isNumeric ? compareNumbers(values[0], values[1]) : NaN;
  if (Number.isNaN(order)) return evaluate.call(this, context);
  const withZero = new InfixExpression(
    token,
    new NumberLiteral(token, order),
    operator,
    new NumberLiteral(token, 0),
  );
  return evaluate.call(withZero, context);
};

const environment = new JSONPathEnvironment({ maxRecursionDepth: MAX_DESCENT });
environment.functionRegister.set('match', linear('testExact')).set('search', linear('test'));

export const compileJsonPath = memoByText(REMEMBERED_PATHS, (path) => environment.compile(path));

export function selectJsonPath(path: string, data: unknown): unknown {
  return compileJsonPath(path).match(data as JSONValue)?.value;
}
