import { z } from 'zod';
import { durationSchema } from '../../base/duration.js';
import { field } from '../../base/marks.js';
import { defineKind } from './spec.js';

export const heartbeat = defineKind({
  label: 'Scheduled job',
  hint: 'The job calls a secret URL each time it has run, and is down when the call is late.',
  key: 'job',
  order: 4,
  schema: z.object({
    heartbeat: z
      .strictObject({
        every: field(durationSchema({ min: '1s', max: '1y' }), {
          label: 'The job runs every',
          units: ['h', 's', 'm', 'd'],
        }).describe('How often the job runs, from `1s` to `1y`.'),
        grace: field(durationSchema({ max: '1y' }), {
          label: 'It may be late by',
          units: ['m', 's', 'h', 'd'],
        })
          .default('1m')
          .describe('How late its call may be, up to `1y`.'),
      })
      .describe('Watches a job that calls Nines, in place of a `url`.'),
  }),
  isPassive: true,
  start: { heartbeat: { every: '1h', grace: '5m' } },
});
