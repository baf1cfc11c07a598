import type { Command } from 'commander';
import { wholeDays } from '../importers/outages/intervals.js';
import { DAY_MS } from '../model/base/time.js';
import { slaSchema } from '../model/sla/sla.js';
import { promiseOfFile } from '../reports/file-report.js';
import { promiseText } from '../reports/promise-text.js';
import { readingText } from '../reports/report-text.js';
import {
  addHistoryOptions,
  addReadingOptions,
  historyFlagsSchema,
  readFlags,
  readOutageFile,
  readSla,
  warnAbout,
} from './support/outage-file.js';

/** Without a target, the default terms still need one. It decides nothing in the answer. */
const STAND_IN_TARGET = 99.9;

async function promise(given: Record<string, unknown>): Promise<void> {
  const flags = readFlags(historyFlagsSchema, given);
  const stated = readSla(flags);
  const sla = stated ?? slaSchema.parse({ target: STAND_IN_TARGET, timezone: flags.timezone });
  const file = await readOutageFile(flags, sla);
  const days = wholeDays(flags.from, flags.to, sla.timezone);
  const warnings = warnAbout(flags.history, file, days, days.end, sla.timezone);
  if (days.end - DAY_MS > Date.now()) {
    const message = `--to is ${flags.to}, which is still to come. The days until then were counted as up, so the promise is too bold.`;
    warnings.push({ line: null, message });
    console.error(`warning: ${message}`);
  }
  const answer = promiseOfFile({ sla, rows: file.rows, days, now: days.end }, stated?.target ?? null);
  const { format, columns, reading } = file;
  console.log(
    flags.json
      ? JSON.stringify({ ...answer, format, columns, reading, warnings }, null, 2)
      : `${promiseText(answer)}\n\n${readingText(file)}`,
  );
}

export function register(program: Command): void {
  const command = program.command('promise').description('find what a file of outages supports as a promise');
  addHistoryOptions(command, 'the last day of the history; the promise is for the time after it');
  addReadingOptions(command).action(promise);
}
