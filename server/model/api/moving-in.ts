// Moving in from another monitor.
import { z } from 'zod';

export const MAX_CONFIG_MEGABYTES = 5;
export const MAX_UPLOAD_MEGABYTES = 200;
export const MAX_CONFIG_FILES = 100;
export const DEFAULT_TARGET = 99.9;
/** Ends the name of a variable that stands for a certificate or a key. */
export const PEM_SUFFIX = '_PEM';

const remarkSchema = z.object({
  kind: z
    .enum(['monitor', 'condition', 'setting', 'change'])
    .describe('What was left out, or `change` for something that carried over in another form.'),
  subjects: z.array(z.string()).describe('The monitors or files that it holds for.'),
  message: z.string(),
});

export const moveInResultSchema = z.object({
  sources: z.array(z.string()).describe('The programs whose files were recognised.'),
  found: z.number().describe('How many monitors the files have.'),
  services: z.array(
    z.object({
      key: z.string(),
      name: z.string(),
      monitors: z.array(z.string()),
      history: z.object({ from: z.string(), to: z.string(), outages: z.number() }).nullable(),
    }),
  ),
  variables: z.array(z.object({ name: z.string(), isOptional: z.boolean() })),
  remarks: z.array(remarkSchema),
  summary: z.string(),
});

export type MoveInRemark = z.output<typeof remarkSchema>;
export type MoveInResult = z.output<typeof moveInResultSchema>;

export const REMARK_LABELS: Record<MoveInRemark['kind'], string> = {
  monitor: 'Monitor left out',
  condition: 'Condition left out',
  setting: 'Setting left out',
  change: 'Changed',
};
