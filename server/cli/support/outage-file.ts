// The flags of the commands that read an outage file, and its reading.
import { type Command, Option } from 'commander';
import { z } from 'zod';
import { readDocument } from '../../config/document.js';
import { readUserFile } from '../../config/read-file.js';
import { resultWarnings } from '../../importers/outages/plausibility.js';
import { readHistory } from '../../importers/outages/read-history.js';
import { explain, Refusal } from '../../importers/outages/remarks.js';
import { InputError } from '../../model/base/errors.js';
import type { Instant, Span } from '../../model/base/time.js';
import { validate } from '../../model/base/validate.js';
import {
  calendarDateSchema,
  MAX_HISTORY_MEGABYTES,
  type OutageFile,
  readOptionsSchema,
  type Remark,
} from '../../model/importing/outage-file.js';
import { usesShares } from '../../model/sla/downtime.js';
import { type Sla, slaSchema, slaTargetSchema, timezoneSchema } from '../../model/sla/sla.js';

export const historyFlagsSchema = readOptionsSchema.extend({
  history: z.string(),
  target: z.preprocess((text) => Number(String(text).replace(/%$/, '')) || 0, slaTargetSchema).optional(),
  sla: z.string().optional(),
  from: calendarDateSchema,
  to: calendarDateSchema,
  timezone: timezoneSchema.optional(),
  json: z.boolean().optional(),
});
type HistoryFlags = z.output<typeof historyFlagsSchema>;

function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function readFlags<Flags extends HistoryFlags>(
  schema: z.ZodType<Flags>,
  given: Record<string, unknown>,
): Flags {
  const result = validate(schema, given);
  if (!result.ok) {
    const lines = result.problems.map(
      ({ path: [name], hint }) => `${flagOf(String(name))} is "${String(given[name!])}". ${hint}`,
    );
    throw new InputError(lines.join('\n'));
  }
  const { from, to } = result.value;
  if (to < from) throw new InputError(`--to is ${to}, which is before --from, ${from}. Swap them.`);
  return result.value;
}

/** Null with neither `--sla` nor `--target`. */
export function readSla({ sla: path, target, timezone }: HistoryFlags): Sla | null {
  if (path === undefined && target === undefined) return null;
  const sla = path === undefined ? slaSchema.parse({ target }) : readDocument(path, slaSchema);
  return { ...sla, timezone: timezone ?? sla.timezone };
}

function describe(path: string, remark: Remark, prefix = ''): string {
  const spell = (name: string, value: string): string =>
    `${flagOf(name)} ${/[^\w/=,.-]/.test(value) ? JSON.stringify(value) : value}`;
  return `${path}${remark.line === null ? '' : `:${remark.line}`}: ${prefix}${explain(remark, spell)}`;
}

export async function readOutageFile(flags: HistoryFlags, { timezone, downtime }: Sla): Promise<OutageFile> {
  const bytes = readUserFile(flags.history, MAX_HISTORY_MEGABYTES);
  const file = await readHistory(bytes, { ...flags, timezone }).catch((error: unknown) => {
    throw error instanceof Refusal ? new InputError(describe(flags.history, error.remark)) : error;
  });
  if (file.shareProblem && usesShares(downtime))
    throw new InputError(describe(flags.history, file.shareProblem));
  return file;
}

/** Prints what is doubtful about a file as the record of `days`, and returns it. */
export function warnAbout(
  path: string,
  file: OutageFile,
  days: Span,
  now: Instant,
  timezone: string,
): Remark[] {
  const warnings = [...file.warnings, ...resultWarnings(file, days, now, timezone)];
  for (const warning of warnings) console.error(describe(path, warning, 'warning: '));
  return warnings;
}

const helpFor = ({ description = '' }: z.ZodType): string =>
  description.replace(/^./, (first) => first.toLowerCase());

const { only, status, ...ambiguities } = readOptionsSchema.shape;

export function addHistoryOptions(command: Command, lastDayHelp: string): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .requiredOption(
      '--history <file>',
      'outages or up and down events, as CSV, TSV, .xlsx, JSON or a Nagios log',
    )
    .addOption(new Option('--target <percent>', 'the availability promised, such as 99.9').conflicts('sla'))
    .option('--sla <file>', 'the whole SLA, as YAML or JSON')
    .requiredOption('--from <date>', 'the first day, such as 2026-01-01; earlier time is excluded')
    .requiredOption('--to <date>', lastDayHelp)
    .option('--timezone <zone>', "the SLA's zone, such as Europe/Berlin (default: that of --sla, or UTC)")
    .option('--only <column=a,b>', helpFor(only), collect)
    .option('--status <word=meaning>', helpFor(status), collect)
    .option('--json', 'print one JSON document');
}

/** They are a group of their own in the help, so they go last. */
export function addReadingOptions(command: Command): Command {
  command.optionsGroup('For files that are ambiguous:');
  for (const [name, schema] of Object.entries(ambiguities)) {
    const inner = schema.unwrap();
    command.option(
      `${flagOf(name)} <${'options' in inner ? inner.options.join('|') : 'name'}>`,
      helpFor(schema),
    );
  }
  return command;
}
