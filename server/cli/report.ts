import type { Command } from 'commander';
import { z } from 'zod';
import { wholeDays } from '../importers/outages/intervals.js';
import { STATEMENT_FORMATS } from '../model/api/statement.js';
import { InputError } from '../model/base/errors.js';
import { nameSchema } from '../model/base/fields.js';
import { parseTime } from '../model/base/zone.js';
import { partiesSchema } from '../model/sla/parties.js';
import { slaTimeSchema } from '../model/sla/sla.js';
import { periodsOfFile } from '../reports/file-report.js';
import { readingText, reportText } from '../reports/report-text.js';
import {
  addHistoryOptions,
  addReadingOptions,
  historyFlagsSchema,
  readFlags,
  readOutageFile,
  readSla,
  warnAbout,
} from './support/outage-file.js';

const flagsSchema = historyFlagsSchema.extend({
  at: slaTimeSchema.optional(),
  statements: z.string().optional(),
  format: z.preprocess((text) => String(text).split(','), z.array(z.enum(STATEMENT_FORMATS))).optional(),
  name: nameSchema.optional(),
  ...partiesSchema.shape,
});
type Flags = z.output<typeof flagsSchema>;

function readReportFlags(given: Record<string, unknown>): Flags {
  const flags = readFlags(flagsSchema, given);
  const { statements, format, name, supplier, customer } = flags;
  if (!statements && (format ?? name))
    throw new InputError('--format and --name are for statements. Add --statements FOLDER.');
  if (!statements && (supplier ?? customer))
    throw new InputError('--supplier and --customer are for statements. Add --statements FOLDER.');
  return flags;
}

async function report(given: Record<string, unknown>): Promise<void> {
  const flags = readReportFlags(given);
  const sla = readSla(flags);
  if (!sla) throw new InputError('Give the SLA: --target 99.9, or --sla FILE.');
  const file = await readOutageFile(flags, sla);
  const now = flags.at ? parseTime(flags.at, sla.timezone)! : Date.now();
  const input = { sla, rows: file.rows, days: wholeDays(flags.from, flags.to, sla.timezone), now };
  const periods = periodsOfFile(input);
  const reported = { start: input.days.start, end: Date.parse(periods.at(-1)?.end ?? '') || input.days.end };
  const warnings = warnAbout(flags.history, file, reported, now, sla.timezone);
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

export function register(program: Command): void {
  const command = program
    .command('report')
    .description('count nines, budgets and credits from a file of outages');
  addHistoryOptions(command, 'a day in the last period')
    .option('--at <instant>', 'report as of this time (default: now)')
    .option('--statements <folder>', 'also write a statement for each period into this folder')
    .option('--format <list>', `of the statements: ${STATEMENT_FORMATS.join(', ')} (default: pdf)`)
    .option('--name <text>', "the service's name on the statements")
    .option('--supplier <text>', 'who makes the promise, for the statements')
    .option('--customer <text>', 'to whom it is made');
  addReadingOptions(command).action(report);
}
