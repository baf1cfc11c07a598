import { type Logger, pino } from 'pino';

function writeForPeople(line: string): void {
  const { time, level, msg, err, ...rest } = JSON.parse(line);
  const details = Object.values({ ...rest, stack: err?.stack }).filter((value) => value !== undefined);
  process.stderr.write(`${[time.slice(11, 19), `${level}:`, msg, ...details].join(' ')}\n`);
}

/** The log goes to standard error: as plain lines on a terminal, and as JSON anywhere else. */
export function createLogger(level: string): Logger {
  // A log that cannot be written, as on a full disk, is no reason to stop monitoring.
  process.stderr.on('error', () => {});
  return pino(
    {
      level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr.isTTY ? { write: writeForPeople } : process.stderr,
  );
}
