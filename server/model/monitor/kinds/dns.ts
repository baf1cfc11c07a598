import { z } from 'zod';
import { assertionsSchema, SUBJECTS } from '../assertion.js';
import { readDnsUrl } from '../dns-url.js';
import { slowerThanSchema } from '../common-fields.js';
import { type Breach, defineKind } from './spec.js';

const schema = z.object({ slowerThan: slowerThanSchema, expect: assertionsSchema }).partial();

function hintFor(url: URL): string | null {
  const question = readDnsUrl(url);
  return 'hint' in question ? question.hint : null;
}

function* breaches({ expect = [] }: z.output<typeof schema>): Generator<Breach> {
  for (const [index, assertion] of expect.entries()) {
    const subject = SUBJECTS.find((name) => assertion[name] !== undefined);
    if (subject)
      yield [['expect', index, subject], 'Remove it. The records are plain text, one on each line.'];
  }
}

export const dns = defineKind({
  label: 'DNS record',
  hint: 'Up when the record exists. Such as dns:example.com?type=MX, or dns://10.0.0.2/example.com to ask that resolver',
  key: 'dns',
  url: { schemes: ['dns'], hostIsOptional: true, hintFor },
  schema,
  start: { url: 'dns:' },
  breaches,
});
