// Which columns give a status, and in what code.
import { MAX_CHOICES } from '../../limits.js';
import { type Cell, isBlank, type SheetRow, toWords, valuesIn } from '../../sheet.js';
import { type Header, STATED_RANK } from '../headers.js';
import { answerOf, type Sense, senseOf } from './senses.js';

export interface StatusColumn {
  header: Header;
  senseOf(cell: Cell): Sense | undefined;
  /** Its numbers were read by a convention that the file does not confirm. */
  isGuessed?: boolean;
  /** It holds yes and no. */
  isFlag?: boolean;
  senses: Set<Sense | undefined>;
}

type Code = Omit<StatusColumn, 'header' | 'senses'>;

const KUMA_CODES: Sense[] = ['down', 'up', 'impaired', 'maintenance'];
const NAGIOS_CODES: Sense[] = ['up', 'impaired', 'down', 'unknown'];
const FLAG_SENSES = {
  up: ['down', 'up'],
  down: ['up', 'down'],
  impact: ['doubtful', 'incident'],
  maintenance: ['incident', 'maintenance'],
} as const;

export function isKuma(headers: Header[]): boolean {
  const names = new Set(headers.map(({ name }) => name));
  return names.has('status') && names.has('msg') && (names.has('ping') || names.has('important'));
}

function httpSense(cell: Cell): Sense | undefined {
  if (!/^([1-5]\d\d|0+)$/.test(String(cell).trim())) return senseOf(cell);
  return Number(cell) >= 200 && Number(cell) < 400 ? 'up' : 'down';
}

function codeOf(header: Header, values: string[], headers: Header[], isLog: boolean): Code {
  const answers = new Set(values.map(answerOf));
  const isYesOrNo = values.length > 0 && !answers.has(undefined);
  const flag = FLAG_SENSES[header.flag ?? 'up'];
  const byAnswer = (cell: Cell): Sense | undefined => flag[Number(answerOf(cell))];
  if (header.flag && isYesOrNo) return { senseOf: byAnswer, isFlag: true };
  const isDigits = values.every((value) => /^[0-3]$/.test(value));
  const byDigit = (senses: Sense[]) => (cell: Cell) => senses[Number(cell)];
  if (isDigits && isKuma(headers)) return { senseOf: byDigit(KUMA_CODES) };
  if (!isLog && !(answers.has(true) && answers.has(false))) return { senseOf };
  if (isDigits && /\bstate$/.test(toWords(header.name)))
    return { senseOf: byDigit(values.includes('2') ? NAGIOS_CODES : ['up', 'down']), isGuessed: true };
  if (isYesOrNo) return { senseOf: byAnswer, isGuessed: true };
  if (header.ranks.kind === undefined && !/code|status/i.test(header.name)) return { senseOf };
  if (isDigits) return { senseOf: byDigit(KUMA_CODES.slice(0, 2)), isGuessed: true };
  return values.some((value) => /^\d{3}$/.test(value))
    ? { senseOf: httpSense, isGuessed: true }
    : { senseOf };
}

/** Every column that may give a status. A log takes numbers for codes more readily, as it has nothing else. */
export function statusColumns(headers: Header[], rows: SheetRow[], isLog: boolean): StatusColumn[] {
  const stated = headers.filter(({ ranks }) => ranks.kind === STATED_RANK);
  // A chart's export names its one series after whatever was measured.
  const isSeries = ({ ranks }: Header): boolean => headers.length === 2 && ranks.start === undefined;
  const isNamed = (header: Header): boolean =>
    header.ranks.kind !== undefined || (isLog && (header.ranks.code !== undefined || isSeries(header)));
  const candidates = stated.length > 0 ? stated : headers.filter((header) => header.flag || isNamed(header));
  return candidates.flatMap((header) => {
    const values = valuesIn(rows, header.index, MAX_CHOICES).filter(
      (value) => toWords(value) !== toWords(header.name) && (!isBlank(value) || senseOf(value)),
    );
    const code = codeOf(header, values, headers, isLog);
    return code.isFlag || isNamed(header)
      ? { ...code, header, senses: new Set(values.map(code.senseOf)) }
      : [];
  });
}

/** The column that best tells when a service went down and came back. */
export function logColumn(columns: StatusColumn[]): StatusColumn | undefined {
  const scoreOf = ({ senses, isFlag, isGuessed }: StatusColumn): number => {
    const hasUp = senses.has('up') || senses.has('over');
    const hasDown = (['down', 'open', 'incident', 'started'] as const).some((sense) => senses.has(sense));
    return 8 * Number(hasUp) + 4 * Number(hasDown) + 2 * Number(!isGuessed) + Number(!!isFlag);
  };
  return columns.toSorted((a, b) => scoreOf(b) - scoreOf(a))[0];
}
