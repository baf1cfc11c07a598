import { expect, test } from 'vitest';
import { parseYaml } from '../../server/model/base/yaml.js';

const SHAPES: Record<string, (depth: number) => string> = {
  brackets: (depth) => `${'['.repeat(depth)}1234567890123456${']'.repeat(depth)}`,
  braces: (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`,
  dashes: (depth) => `a:\n  ${'- '.repeat(depth)}1\nb: 1\n`,
};

test.each(Object.keys(SHAPES))('YAML that nests %s too deeply is refused by the limit', (shape) => {
  const read = (depth: number) => () => parseYaml(SHAPES[shape](depth), 'deep.yaml').interpret(() => 'read');
  expect(read(150)()).toBe('read');
  for (const depth of [201, 700, 1500, 10_000]) {
    expect(read(depth), `${depth}`).toThrow('deep.yaml: it is nested more than 200 levels deep');
  }
});
