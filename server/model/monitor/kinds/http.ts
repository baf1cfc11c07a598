import { exchangeBreaches, exchangeSchema } from '../exchange.js';
import { stepBreaches } from '../journey/breaches.js';
import { MAX_STEPS, stepsSchema } from '../journey/step.js';
import { defineKind } from './spec.js';

export { type AskedType, askedTypesOf } from '../exchange.js';

export const http = defineKind({
  label: 'Website or API',
  hint: 'Such as https://shop.example.com/api/products',
  key: 'web',
  order: 1,
  url: { schemes: ['https', 'http'] },
  schema: exchangeSchema.extend({
    steps: stepsSchema
      .optional()
      .describe(
        `Makes it a journey of up to ${MAX_STEPS} requests, which run in order within one \`timeout\` and share cookies. ` +
          'A step takes the fields of an HTTP monitor, and inherits those that it leaves out.',
      ),
  }),
  start: { url: '' },
  breaches(monitor) {
    const { url, steps = [] } = monitor;
    const own = exchangeBreaches(monitor);
    // Each step would repeat what is wrong with the fields that it inherits.
    return own.length > 0 ? own : stepBreaches({ ...monitor, url: url! }, steps);
  },
});
