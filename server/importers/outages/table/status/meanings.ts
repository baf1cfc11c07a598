// What each status word is taken for, and so each row.
import type { Meaning, ReadOptions, StatusWord } from '../../../../model/importing/outage-file.js';
import { MAX_CHOICES, MAX_VALUE_CHARACTERS } from '../../limits.js';
import { option, quote, quoteSome, type Warnings } from '../../remarks.js';
import { type Cell, cleanText, isBlank, remembering, type SheetRow, toWords } from '../../sheet.js';
import type { Table } from '../find-table.js';
import { namesAnEnd } from '../headers.js';
import type { Sense } from './senses.js';
import type { StatusColumn } from './status-columns.js';

interface Word extends StatusWord {
  sense: Sense | undefined;
  /** The first row that was counted on the strength of a guess at this word. */
  guessedAt?: number;
}

export interface RowStatus {
  meaning: Meaning;
  /** The word that says that the incident is not over, if there is one. */
  openWord?: string;
  /** The word that says that it is over. */
  overWord?: string;
}

/** Where a row's columns disagree, the first of these wins. */
const PRECEDENCE: Meaning[] = ['maintenance', 'unknown', 'ignored', 'up', 'outage'];
const OPEN: (Sense | undefined)[] = ['open', 'underway', 'started'];
const PHRASES: Record<Meaning, string> = {
  outage: 'taken for an outage',
  up: 'taken for up',
  maintenance: 'taken for maintenance',
  unknown: 'taken for unknown time',
  ignored: 'ignored',
};

/** Symbols such as ✅ have no letters to be compared by. */
const keyOf = (word: Cell): string => toWords(word) || cleanText(word);

function startedMeans({ senses, header }: StatusColumn, { headers, ends, rows }: Table): Meaning {
  if (senses.has('up') || senses.has('down')) return 'up';
  if (senses.has('over') || senses.has('underway')) return 'outage';
  const hasEnd = ({ cells }: SheetRow): boolean => ends.flat().some(({ index }) => !isBlank(cells[index]));
  const started = rows.filter(({ cells }) => /start/i.test(String(cells[header.index])));
  return namesAnEnd(headers) && !started.some(hasEnd) ? 'outage' : 'up';
}

function meaningOf(sense: Sense | undefined, column: StatusColumn, table: Table): Meaning {
  const isLog = table.layout === 'events';
  switch (sense) {
    case 'up':
    case 'maintenance':
    case 'unknown':
      return sense;
    case 'down':
    case 'open':
    case 'incident':
      return 'outage';
    case 'over':
      return isLog ? 'up' : 'outage';
    case 'started':
      return startedMeans(column, table);
    case 'impaired':
      // Among a monitor's states it is the one short of down. In a list of incidents it is one of them.
      return column.senses.has('up') ? 'up' : 'outage';
    case 'remark':
      return 'ignored';
    default:
      return isLog ? 'ignored' : 'outage';
  }
}

export class StatusReader {
  private readonly words = new Map<string, Word>();
  private readonly stated: Map<string, Meaning>;
  private readonly readers: ((row: SheetRow) => Word | undefined)[];

  constructor(
    private readonly table: Table,
    { status = [] }: ReadOptions,
    private readonly warnings: Warnings,
  ) {
    const pairs = [status].flat().map((pair) => /^(.*)=(.*)$/s.exec(pair)!);
    this.stated = new Map(pairs.map(([, word, meaning]) => [keyOf(word!), meaning as Meaning]));
    this.readers = table.statuses.map((column) => {
      const wordOf = remembering((cell) => this.learn(column, cell));
      return ({ cells }) => wordOf(cells[column.header.index]);
    });
  }

  /** Call it once for each row, as it counts them. */
  read(row: SheetRow): RowStatus {
    const all = this.readers.flatMap((reader) => reader(row) ?? []);
    for (const word of all) word.rows++;
    const decisive = this.decide(all, row.line);
    const meaning = decisive?.meaning ?? (this.table.layout === 'events' ? 'ignored' : 'outage');
    const isSure = all.some((word) => word.basis !== 'assumed' && word.meaning === meaning);
    for (const word of all) {
      // Beside "Resolved", a type such as "Network" raises no doubt. "False alarm" does.
      if (word.basis === 'assumed' && word.meaning === meaning && (word.sense || !isSure))
        word.guessedAt ??= row.line;
    }
    if (meaning !== 'outage') return { meaning };
    const overWord = all.find(({ sense }) => sense === 'over')?.word;
    if (overWord) return { meaning, overWord };
    return { meaning, openWord: all.find(({ sense }) => OPEN.includes(sense))?.word };
  }

  /** The words that were met. Those that had to be guessed at are warned of. */
  finish(): StatusWord[] {
    const words = [...this.words.values()].sort((a, b) => b.rows - a.rows);
    for (const meaning of PRECEDENCE)
      this.warnOfGuesses(words.filter((word) => word.guessedAt && word.meaning === meaning));
    const met = new Set(words.map(({ word }) => keyOf(word)));
    const unmet = [...this.stated.keys()].filter((key) => !met.has(key));
    if (unmet.length > 0) {
      const message = `A meaning was given for ${quoteSome(unmet)}, but no row that was kept has that status.`;
      this.warnings.once('unmet status', () => ({ line: null, message }));
    }
    return words
      .slice(0, MAX_CHOICES)
      .map(({ column, word, meaning, basis, rows }) => ({ column, word, meaning, basis, rows }));
  }

  private learn(column: StatusColumn, cell: Cell): Word | undefined {
    const word = cleanText(cell).slice(0, MAX_VALUE_CHARACTERS);
    const sense = word === '' ? undefined : column.senseOf(word);
    if (!sense && isBlank(word)) return undefined;
    const key = `${column.header.index} ${keyOf(word)}`;
    if (!this.words.has(key)) {
      const stated = this.stated.get(keyOf(word));
      const isKnown = sense && sense !== 'impaired' && sense !== 'doubtful' && !column.isGuessed;
      const basis = stated ? 'stated' : isKnown ? 'known' : 'assumed';
      const meaning = stated ?? meaningOf(sense, column, this.table);
      this.words.set(key, { column: column.header.name, word, sense, meaning, basis, rows: 0 });
    }
    return this.words.get(key);
  }

  private decide(words: Word[], line: number): Word | undefined {
    if (words.length < 2) return words[0];
    const stated = words.filter(({ basis }) => basis === 'stated');
    const [first] = (stated.length > 0 ? stated : words).toSorted(
      (a, b) => PRECEDENCE.indexOf(a.meaning) - PRECEDENCE.indexOf(b.meaning),
    );
    const rival = words.find(({ sense }) => sense === 'down' || sense === 'over' || sense === 'open');
    if (stated.length > 0 || first!.meaning !== 'up' || !rival) return first;
    // Status pages set a resolved incident's impact back to "operational".
    const winner = keyOf(first!.word) === 'up' ? first! : rival;
    this.warnings.once(`clash ${first!.word}`, () => ({
      line,
      message: `${first!.column} is ${quote(first!.word)}, but ${rival.column} is ${quote(rival.word)}. Such rows were ${PHRASES[winner.meaning]}.`,
      settledBy: option('statusColumn', first!.column, rival.column),
    }));
    return winner;
  }

  private warnOfGuesses(words: Word[]): void {
    const [first] = words;
    if (!first) return;
    const columns = [...new Set(words.map(({ column }) => column))].join(' and ');
    const other = first.meaning === 'outage' ? 'up' : 'outage';
    this.warnings.once(`guessed ${first.meaning}`, () => ({
      line: first.guessedAt!,
      message: `The meaning of ${quoteSome(words.map(({ word }) => word))} under ${columns} is not certain. Such rows were ${PHRASES[first.meaning]}.`,
      settledBy: option('status', `${first.word}=${first.meaning}`, `${first.word}=${other}`),
    }));
  }
}
