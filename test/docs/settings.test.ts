import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { validate } from '../../server/model/base/validate.js';
import { configSchema } from '../../server/model/service/config.js';
import { validatePlan } from '../../server/planner/parse-plan.js';
import { blocksIn } from './pages.js';

const MONITOR = { key: 'home', url: 'https://shop.example.com/' };
const SERVICE = { key: 'shop', sla: { target: 99.9 }, monitors: [MONITOR] };

const asConfig = (config: unknown) => validate(configSchema, config);
const asService = (fields: object) => asConfig({ services: [{ ...SERVICE, ...fields }] });

/** An example may be a whole file, or some fields or entries that belong within one. */
function readingsOf(value: object) {
  if (Array.isArray(value)) {
    return [
      asService({ monitors: value }),
      asConfig({ services: value }),
      asConfig({ channels: value }),
      asService({ contracts: value }),
      validatePlan({ target: 99.9, parts: value }),
    ];
  }
  return [
    asConfig(value),
    asService(value),
    asService({ sla: { ...SERVICE.sla, ...value } }),
    asService({ monitors: [{ ...MONITOR, ...value }] }),
    asService({ monitors: [{ key: 'home', ...value }] }),
    validatePlan({ target: 99.9, ...value }),
  ];
}

function withVariables(text: string): string {
  return text.replace(/\$\{(\w+)(?::-([^}]*))?\}/g, (_, name: string, fallback?: string) => {
    return fallback ?? (name.endsWith('URL') ? 'https://example.com/hook' : name.padEnd(32, 'x'));
  });
}

test.each(blocksIn('yaml', 'yml'))('the YAML at $where fits the config file or a plan', ({ text }) => {
  const problems = readingsOf(parse(withVariables(text), { merge: true })).map((reading) =>
    reading.ok ? [] : reading.problems,
  );
  // The reading with the fewest problems is most likely the one that was meant.
  expect(problems.sort((a, b) => a.length - b.length)[0]).toEqual([]);
});

test('every JSON example parses', () => {
  for (const { where, text } of blocksIn('json')) expect(() => JSON.parse(text), where).not.toThrow();
});
