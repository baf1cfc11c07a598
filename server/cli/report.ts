import { type Command, Option } from 'commander';
import { z } from 'zod';
import { readDocument } from '../config/document.js';
import { readUserFile } from '../config/read-file.js';
import { wholeDays } from '../importers/outages/intervals.js';
import { resultWarnings } from '../importers/outages/plausibility.js';
import { readHistory } from '../importers/outages/read-history.js';
import { explain, Refusal } from '../importers/outages/remarks.js';
import { STATEMENT_FORMATS } from '../model/api/statement.js';
import { InputError } from '../model/base/errors.js';
import { partiesSchema } from '../model/sla/parties.js';
import { nameSchema, targetSchema } from '../model/base/fields.js';
import {
  calendarDateSchema,
  type OutageFile,
  MAX_HISTORY_MEGABYTES,
  type ReadOptions,
  readOptionsSchema,
  type Remark,
} from '../model/importing/outage-file.js';
import { type Sla, slaSchema, slaTimeSchema, timezoneSchema } from '../model/sla/sla.js';
import { validate } from '../model/base/validate.js';
import { parseTime } from '../model/base/zone.js';
import { periodsOfFile } from '../reports/file-report.js';
import { readingText, reportText } from '../reports/report-text.js';

const flagsSchema = readOptionsSchema.extend({
  history: z.string(),
  target: z.preprocess((text) => Number(String(text).replace(/%$/, '')) || 0, targetSchema).optional(),
  sla: z.string().optional(),
  from: calendarDateSchema,
  to: calendarDateSchema,
  timezone: timezoneSchema.optional(),
  at: slaTimeSchema.optional(),
  json: z.boolean().optional(),
  statements: z.string().optional(),
  format: z.preprocess((text) => String(text).split(','), z.array(z.enum(STATEMENT_FORMATS))).optional(),
  name: nameSchema.optional(),
  ...partiesSchema.shape,
});
type Flags = z.output<typeof flagsSchema>;

function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function readFlags(given: Record<string, unknown>): Flags {
  const result = validate(flagsSchema, given);
  if (!result.ok) {
    const lines = result.problems.map(
      ({ path: [name], hint }) => `${flagOf(String(name))} is "${String(given[name!])}". ${hint}`,
    );
    throw new InputError(lines.join('\n'));
  }
  const { from, to, statements, format, name, supplier, customer } = result.value;
  if (to < from) throw new InputError(`--to is ${to}, which is before --from, ${from}. Swap them.`);
  if (!statements && (format ?? name))
    throw new InputError('--format and --name are for statements. Add --statements FOLDER.');
  if (!statements && (supplier ?? customer))
    throw new InputError('--supplier and --customer are for statements. Add --statements FOLDER.');
  return result.value;
}

function readSla({ sla: path, target, timezone }: Flags): Sla {
  if (path === undefined && target === undefined)
    throw new InputError('Give the SLA: --target 99.9, or --sla FILE.');
  const sla = path === undefined ? slaSchema.parse({ target }) : readDocument(path, slaSchema);
  return { ...sla, timezone: timezone ?? sla.timezone };
}

function describe(path: string, remark: Remark, prefix = ''): string {
  const spell = (name: string, value: string): string =>
    `${flagOf(name)} ${/[^\w/=,.-]/.test(value) ? JSON.stringify(value) : value}`;
  return `${path}${remark.line === null ? '' : `:${remark.line}`}: ${prefix}${explain(remark, spell)}`;
}

async function readFile(path: string, options: ReadOptions & { timezone: string }): Promise<OutageFile> {
  try {
    return await readHistory(readUserFile(path, MAX_HISTORY_MEGABYTES), options);
  } catch (error) {
    throw error instanceof Refusal ? new InputError(describe(path, error.remark)) : error;
  }
}

async function report(given: Record<string, unknown>): Promise<void> {
  const flags = readFlags(given);
  const sla = readSla(flags);
  const file = await readFile(flags.history, { ...flags, timezone: sla.timezone });
  const now = flags.at ? parseTime(flags.at, sla.timezone)! : Date.now();
  const input = { sla, rows: file.rows, days: wholeDays(flags.from, flags.to, sla.timezone), now };
  const periods = periodsOfFile(input);
  const reported = { start: input.days.start, end: Date.parse(periods.at(-1)?.end ?? '') || input.days.end };
  const warnings = [...file.warnings, ...resultWarnings(file, reported, now, sla.timezone)];
  for (const warning of warnings) console.error(describe(flags.history, warning, 'warning: '));
  if (flags.statements) {
    const { writeStatements } = await import('../reports/write-statements.js');
    const paths = await writeStatements(input, {
      folder: flags.statements,
      formats: flags.format ?? ['pdf'],
      name: flags.name ?? 'Service',
      parties: { supplier: flags.supplier, customer: flags.customer },
    });
    for (const path of paths) console.error(`Wrote ${path}`);
  }
  const { format, columns, reading } = file;
  console.log(
    flags.json
      ? JSON.stringify({ periods, format, columns, reading, warnings }, null, 2)
      : `${reportText(periods)}\n\n${readingText(file)}`,
  );
}

const helpFor = ({ description = '' }: z.ZodType): string =>
  description.replace(/^./, (first) => first.toLowerCase());

export function register(program: Command): void {
  const { only, status, ...others } = readOptionsSchema.shape;
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  const command = program
    .command('report')
    .description('count nines, budgets and credits from a file of outages')
    .requiredOption(
      '--history <file>',
      'outages or up and down events, as CSV, TSV, .xlsx, JSON or a Nagios log',
    )
    .addOption(new Option('--target <percent>', 'the availability promised, such as 99.9').conflicts('sla'))
    .option('--sla <file>', 'the whole SLA, as YAML or JSON')
    .requiredOption('--from <date>', 'the first day, such as 2026-01-01; earlier time is excluded')
    .requiredOption('--to <date>', 'a day in the last period')
    .option('--timezone <zone>', "the SLA's zone, such as Europe/Berlin (default: that of --sla, or UTC)")
    .option('--at <instant>', 'report as of this time (default: now)')
    .option('--only <column=a,b>', helpFor(only), collect)
    .option('--status <word=meaning>', helpFor(status), collect)
    .option('--json', 'print one JSON document')
    .option('--statements <folder>', 'also write a statement for each period into this folder')
    .option('--format <list>', `of the statements: ${STATEMENT_FORMATS.join(', ')} (default: pdf)`)
    .option('--name <text>', "the service's name on the statements")
    .option('--supplier <text>', 'who makes the promise, for the statements')
    .option('--customer <text>', 'to whom it is made')
    .optionsGroup('For files that are ambiguous:')
    .action(report);
  for (const [name, schema] of Object.entries(others)) {
    const inner = schema.unwrap();
    command.option(
      `${flagOf(name)} <${'options' in inner ? inner.options.join('|') : 'name'}>`,
      helpFor(schema),
    );
  }
}
