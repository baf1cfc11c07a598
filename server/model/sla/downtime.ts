// The term that says how an outage becomes downtime.
import { z } from 'zod';

const RULE_HINT = 'Give exact, weighted, whole-minutes, or a share of errors such as { minutesOver: 5 }.';
const THRESHOLD_HINT = 'Give a percentage from 0 to below 100, such as 5.';

export const downtimeRuleSchema = z.union(
  [
    z.enum(['exact', 'weighted', 'whole-minutes'], RULE_HINT),
    z.strictObject(
      {
        minutesOver: z
          .number(THRESHOLD_HINT)
          .min(0, THRESHOLD_HINT)
          .lt(100, THRESHOLD_HINT)
          .describe(
            'A clock minute is wholly down if over this percentage of it was affected, and otherwise up.',
          ),
      },
      { error: ({ code }) => (code === 'invalid_type' ? RULE_HINT : undefined) },
    ),
  ],
  RULE_HINT,
);
export type DowntimeRule = z.output<typeof downtimeRuleSchema>;

/** Whether an outage's affected share can change the figures. */
export function usesShares(rule: DowntimeRule | undefined): boolean {
  return rule !== undefined && rule !== 'exact';
}

/** Whether errors below a monitor's threshold can become downtime. */
export function countsErrors(rule: DowntimeRule | undefined): boolean {
  return rule === 'weighted' || typeof rule === 'object';
}

/** Whether each clock minute is down or up as a whole. */
export function judgesMinutes(rule: DowntimeRule | undefined): boolean {
  return rule === 'whole-minutes' || typeof rule === 'object';
}
