import { z } from 'zod';
import { configSchema } from '../../model/service/config.js';
import type { JsonSchema } from './schemas.js';

const VARIABLE: JsonSchema = { type: 'string', pattern: '\\$\\{.+\\}' };

function refusesVariables({ type, pattern, format, enum: choices }: JsonSchema): boolean {
  if (type === 'string') return Boolean(pattern ?? format ?? choices);
  return type === 'number' || type === 'integer' || type === 'boolean';
}

/** An editor sees the file before `${NAME}` is replaced, so that may stand for any single value. */
function allowVariables(_key: string, node: JsonSchema | null): unknown {
  if (!node || !refusesVariables(node)) return node;
  const { description, default: fallback, ...rules } = node;
  return { description, default: fallback, anyOf: [rules, VARIABLE] };
}

/** The JSON Schema of nines.yaml, in draft 7, which is the one that editors support best. */
export function configJsonSchema(): JsonSchema {
  const schema = z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7', unrepresentable: 'any' });
  return { ...JSON.parse(JSON.stringify(schema), allowVariables), title: 'nines.yaml' };
}
