import {
  type FilterFunction,
  FunctionExpressionType,
  jsonpath,
  JSONPathEnvironment,
  JSONPathNodeList,
  type JSONValue,
} from 'json-p3';
import { memoByText } from '../../runtime/memo.js';
import { numberOf } from './compare.js';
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

function numeric(operand: Operand, context: jsonpath.FilterContext): Operand {
  const found = operand.evaluate(context);
  const number = found instanceof JSONPathNodeList ? numberOf(found.nodes[0]?.value) : NaN;
  return Number.isNaN(number) ? operand : new NumberLiteral(operand.token, number);
}

// Every cell of a CSV is text, so by RFC 9535 alone the filter `[?@.stock < 1]` would never find a row.
const { evaluate } = InfixExpression.prototype;
InfixExpression.prototype.evaluate = function (context) {
  const { token, left, operator, right } = this;
  if (!(left instanceof NumberLiteral || right instanceof NumberLiteral)) return evaluate.call(this, context);
  const numbers = new InfixExpression(token, numeric(left, context), operator, numeric(right, context));
  return evaluate.call(numbers, context);
};

const environment = new JSONPathEnvironment({ maxRecursionDepth: MAX_DESCENT });
environment.functionRegister.set('match', linear('testExact')).set('search', linear('test'));

export const compileJsonPath = memoByText(REMEMBERED_PATHS, (path) => environment.compile(path));

export function selectJsonPath(path: string, data: unknown): unknown {
  return compileJsonPath(path).match(data as JSONValue)?.value;
}
