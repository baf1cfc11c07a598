// One connection to Postgres that behaves the same whatever the server's settings, and whatever lies in between.
import type { Socket } from 'node:net';
import pg from 'pg';
import { SetupError } from '../../model/base/errors.js';
import { SECOND_MS } from '../../model/base/time.js';

/** Prisma names a schema in every query. It is given this one, which is struck out, so `search_path` decides. */
export const PRISMA_SCHEMA = 'schema_of_the_session';
const PRISMA_PREFIX = `"${PRISMA_SCHEMA}".`;

/** Postgres ends a statement after this long. By then nobody waits for its answer. */
export const STATEMENT_LIMIT_MS = 30 * SECOND_MS;
/** For migrations, backups and the few statements that read a whole table. */
export const SLOW_LIMIT_MS = 30 * 60 * SECOND_MS;
/** Lifts the limit until the transaction ends: in Postgres, and in the session that sees it pass. */
export const ALLOW_SLOW_SQL = `SET LOCAL statement_timeout = ${SLOW_LIMIT_MS}`;
const GOODBYE_LIMIT_MS = SECOND_MS;

/** Prisma's adapter reads and writes instants in this form alone. A pooler keeps these three for each client. */
const FORMATS = [`TimeZone = 'UTC'`, `DateStyle = 'ISO, MDY'`, 'standard_conforming_strings = on'];
/** A pooler would hand these on to its other clients, so behind one they are set for each transaction. */
const BEHAVIOUR = [
  'IntervalStyle = postgres',
  'extra_float_digits = 1',
  // It costs more than it saves here.
  'jit = off',
  'lock_timeout = 0',
  `statement_timeout = ${STATEMENT_LIMIT_MS}`,
  // Frees the locks of a process that is frozen or cut off.
  `idle_in_transaction_session_timeout = ${15 * SECOND_MS}`,
];

/** A database holds at most one Nines, as the schemas of the partitions and the queue have fixed names. */
const SURVEY_SQL = `
  SELECT pg_backend_pid() AS pid, current_schemas(false)::text[] AS path,
    current_setting('transaction_read_only')::boolean AS "isReadOnly",
    (SELECT nspname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
     WHERE relname = 'monitor_intervals' AND relkind = 'r'
     ORDER BY array_position(current_schemas(false), nspname), c.oid LIMIT 1) AS home`;

interface Survey {
  pid: number;
  path: string[];
  isReadOnly: boolean;
  /** The schema that has Nines's tables, if one has. */
  home: string | null;
}

/** The schema of the tables that exist, or else the one in which they are to be made. */
function chooseSchema({ home, path }: Survey, wanted: string | undefined): string {
  // Tables in `public` were made there whatever the URL said, and must stay within reach.
  if (home && wanted && home !== wanted && home !== 'public') {
    throw new SetupError(
      `This database has a Nines in the schema "${home}", and can hold only one. Use schema=${home}, or another database.`,
    );
  }
  return home ?? wanted ?? path[0] ?? 'public';
}

export class Session extends pg.Client {
  declare readonly processID: number;
  declare readonly readyForQuery: boolean;
  schema = 'public';
  isReadOnly = false;
  /** Behind a pooler such as PgBouncer, each transaction may run on another connection of the server. */
  isPooled = false;
  /** It waits for notifications, so no query would ever find out that it has gone silent. */
  isListening = false;
  onSilence = (): void => {};
  #transactionSettings = '';
  #silenceLimitMs = 0;

  get #socket(): Socket {
    return this.connection.stream as Socket;
  }

  /** Learns what is at the other end, and sets what Nines depends on. */
  async setUp(wantedSchema: string | undefined, limitMs: number): Promise<void> {
    this.#socket.on('timeout', () => this.#checkSilence());
    this.limitSilence(limitMs);
    const survey = (await this.query(SURVEY_SQL)).rows[0] as Survey;
    this.schema = chooseSchema(survey, wantedSchema);
    this.isReadOnly = survey.isReadOnly;
    // A pooler makes up the process number that it greets with.
    const isPooled = survey.pid !== this.processID;
    const searchPath = `search_path = ${pg.escapeIdentifier(this.schema)}`;
    if (isPooled && !survey.path.includes(this.schema)) {
      throw new SetupError(
        `Behind a pooler, the schema "${this.schema}" must exist and be on the role's own search path. Create it if need be, run "ALTER ROLE ${pg.escapeIdentifier(this.user!)} SET ${searchPath}", and restart the pooler.`,
      );
    }
    const set = (how: string, settings: string[]): string =>
      settings.map((one) => `${how} ${one}`).join('; ');
    // What is read after a lock has been taken must include what its last holder wrote.
    const direct = [...BEHAVIOUR, searchPath, `default_transaction_isolation = 'read committed'`];
    await this.query(set('SET', isPooled ? FORMATS : [...FORMATS, ...direct]));
    this.#transactionSettings = set('SET LOCAL', [...FORMATS, ...BEHAVIOUR, searchPath]);
    this.isPooled = isPooled;
  }

  /** If a query is under way and nothing arrives for this long, the connection is given up. */
  limitSilence(limitMs: number): void {
    if (limitMs !== this.#silenceLimitMs) this.#socket.setTimeout((this.#silenceLimitMs = limitMs));
  }

  /** Fails whatever uses the connection, without waiting for the other side. */
  abandon(): void {
    this.#socket.destroy(new Error('Connection terminated, as the database has gone silent'));
  }

  /** Says goodbye, but does not wait long for an answer. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.#socket.destroy(), GOODBYE_LIMIT_MS);
    await this.end();
    clearTimeout(timer);
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- It stands for all of pg's overloads.
  override query(query: string | pg.QueryConfig | pg.Submittable, ...rest: unknown[]): any {
    const config = typeof query === 'string' ? { text: query } : query;
    return 'submit' in config ? super.query(config) : super.query(this.#adapt(config), ...(rest as []));
  }

  #adapt(query: pg.QueryConfig): pg.QueryConfig {
    let text = query.text.replaceAll(PRISMA_PREFIX, '');
    if (text === ALLOW_SLOW_SQL) this.limitSilence(SLOW_LIMIT_MS);
    const isAboutListening = /^(UN)?LISTEN /.test(text);
    if (isAboutListening) this.isListening = text.startsWith('LISTEN');
    if (!this.isPooled) return { ...query, text };
    // Notifications, like prepared statements, would stay behind on a connection that others get next.
    if (isAboutListening) text = 'SELECT';
    if (/^BEGIN$/i.test(text)) text = 'BEGIN ISOLATION LEVEL READ COMMITTED';
    if (text.startsWith('BEGIN ')) text += `; ${this.#transactionSettings}`;
    return { ...query, text, name: undefined };
  }

  #checkSilence(): void {
    const { bytesRead } = this.#socket;
    if (this.readyForQuery) return;
    // After this process was itself held up, timers run before the answer that has long arrived is read.
    setImmediate(() => {
      if (this.#socket.bytesRead !== bytesRead) return;
      this.abandon();
      this.onSilence();
    });
  }
}
