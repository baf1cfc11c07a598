// What a header says about its column. The values below it have the last word: see columns.ts.
import type { DateOrder } from '../../../model/importing/outage-file.js';
import { HOUR_MS, MINUTE_MS } from '../../../model/base/time.js';
import { MAX_COLUMNS, MAX_VALUE_CHARACTERS } from '../limits.js';
import { type Cell, cleanText, plainText, toWords } from '../sheet.js';
import { unitMsOf } from '../values/durations.js';
import { isZoneName } from '../values/zones.js';

export type Role = 'start' | 'end' | 'duration' | 'kind' | 'code' | 'title' | 'zone';

export type Flag = 'up' | 'down' | 'maintenance' | 'impact';

export interface Header {
  index: number;
  name: string;
  /** How well it fits each role that it may have. 0 is best. */
  ranks: Partial<Record<Role, number>>;
  /** What "yes" says, if the column holds yes and no. */
  flag?: Flag;
  unitMs?: number;
  zone?: string;
  dateOrder?: DateOrder;
}

/** A column that an option names. */
export const STATED_RANK = -2;
/** "Outage start" or "Impact end", which beat the times of the ticket that they stand in. */
const OWN_RANK = -1;
/** "Created" or "Closed": when the ticket was, which need not be when the outage was. */
export const TICKET_RANK = 2;
/** "Date" or "Time", which belongs to the start unless a better header does. */
export const BARE_RANK = 5;
/** Added where a header has further words, as "Customer impact began" or "End users". */
export const LOOSE_RANK = 10;

const list = (words: string): string[] => toWords(words).split(' ');
/** For each role, its words from the surest to the least sure. */
const KEYWORDS = {
  start: [
    `start started starts starting begin began begun begins beginning commenced beginn anfang debut inicio inizio
     poczatek zacatek alku baslangıc начало начала εναρξη 開始 开始 시작`,
    'from since down offline onset von van desde',
    'occurred failed failure detected triggered opened open',
    'reported created raised declared',
  ].map(list),
  end: [
    `end ended ends ending finish finished stop stopped concluded ende einde eind fin fim fine termino slut
     slutt koniec konec loppu bitis конец окончание окончания ληξη 終了 结束 종료`,
    `resolved resolve restored recovered recovery resolution fixed repaired to until till up online behoben
     bis tot hasta`,
    'closed close cleared completed mitigated',
  ].map(list),
  duration: [
    `duration length dur dauer duree duracion duracao durata duur varaktighet varighed varighet trwania kesto
     длительность продолжительность`,
    'downtime ausfallzeit elapsed lasted ttr mttr',
  ].map(list),
};
const WHEN = list(
  'date time datetime timestamp ts clock checked changed when day datum zeit uhrzeit zeitpunkt fecha hora heure data tid tijd дата время 日時 時刻 时间',
);
const FILLERS = new Set([
  ...WHEN,
  ...list(
    'at on of in the de du der am dt outage incident downtime event impact actual went came back was service total',
  ),
  ...list('local unix epoch iso 8601 alert problem window ausfall storung storungs'),
  ...list('custom field customer u sys state status check change'),
]);
const KIND =
  /^((incident|outage|event|row|log|monitor|alert|alarm|check|service|host|new|current|to|event state) )?(kind|type|event|status|state|impact|result|health|zustand|etat|statut|estado|stato)( (name|text|category))?$/;
/** They give the status only in a log that has nothing better. */
const CODE =
  /^(value|current|action|transition|availability|minimum|maximum|average|(http )?(status |response )?code|http status)$/;
const FLAGS: [Flag, RegExp][] = [
  [
    'up',
    /^(is |was |probe )?(up|ok|online|success|successful|passed|healthy|available|alive|reachable)$|^health check status$|^(up|probe success) (instance|job) /,
  ],
  ['down', /^(is |has |status check )?(down|offline|failed|failures?|outage)$/],
  ['impact', /^(is )?customers? (impacted|impacting|affected)$/],
  ['maintenance', /^(is |in |under )?(planned|scheduled|maintenance)$/],
];
const OWN = list('outage downtime impact disruption interruption ausfall storung');
const NOT_OWN = list('planned scheduled expected estimated user users');
const TITLES = list(
  'title name summary subject incident reason cause description titel grund beschreibung titre message msg problem details notes note comment',
);
const DURATION_PHRASE =
  /^((time )?to (resolve|resolution|recover|recovery|restore|repair|fix)|down time|time down|down for|(outage|resolution|recovery) time)$/;

const ZONE_HINT =
  /(?:UTC|GMT) ?[+-]\d\d?(?::?\d\d)?|[+-]\d\d:\d\d|[A-Z][a-z]+\/[A-Z][\w/]+|(?<![a-z])(?:utc|gmt)(?![a-z])|(?<![A-Za-z])[A-Z]{2,4}(?![A-Za-z])/g;
const DATE_PATTERN = /\b(dd?|tt|mm?|yy|yyyy)[./-](dd?|mm?)[./-](yyyy|yy|jjjj|dd)\b/i;
const CLOCK_PATTERN = /\b(hh?:mm(:ss)?|mm?:ss)\b/i;

/** A zone that a header or a title names. */
export function zoneNamedIn(text: string): string | undefined {
  return text.match(ZONE_HINT)?.find(isZoneName);
}

function hintsIn(text: string): Pick<Header, 'unitMs' | 'zone' | 'dateOrder'> {
  const clock = CLOCK_PATTERN.exec(text)?.[0].toLowerCase();
  const first = DATE_PATTERN.exec(text)?.[0][0]!.toLowerCase();
  return {
    zone: zoneNamedIn(text),
    unitMs: clock ? (clock.startsWith('h') ? HOUR_MS : MINUTE_MS) : undefined,
    dateOrder: first ? (first === 'm' ? 'mdy' : first === 'y' ? 'ymd' : 'dmy') : undefined,
  };
}

function rankByKeyword(words: string[], tiers: string[][]): number | undefined {
  const tier = tiers.findIndex((keywords) => words.some((word) => keywords.includes(word)));
  if (tier < 0) return undefined;
  const has = (some: string[]): boolean => words.some((word) => some.includes(word));
  if (tier === 0 && tiers !== KEYWORDS.duration && has(OWN) && !has(NOT_OWN)) return OWN_RANK;
  const isExact = words.every(
    (word) => FILLERS.has(word) || tiers.some((keywords) => keywords.includes(word)),
  );
  return isExact ? tier : tier + LOOSE_RANK;
}

function rankRoles(words: string[], hasUnit: boolean): Header['ranks'] {
  const phrase = words.join(' ');
  const [start, end] = [rankByKeyword(words, KEYWORDS.start), rankByKeyword(words, KEYWORDS.end)];
  const onlyFillers = words.every((word) => FILLERS.has(word) || word === 'down' || word === 'lost');
  const isAmount = DURATION_PHRASE.test(phrase) || (hasUnit && onlyFillers);
  const isBare = onlyFillers && words.some((word) => WHEN.includes(word));
  // "Downtime start" is no duration.
  const duration = (start ?? end) === undefined ? rankByKeyword(words, KEYWORDS.duration) : undefined;
  const title = TITLES.indexOf(phrase.replace(/^(incident|outage|event|root|short) /, ''));
  return {
    start: start ?? (isBare ? BARE_RANK : undefined),
    end: /^(time )?to re|^time to /.test(phrase) ? undefined : end,
    duration: duration ?? (isAmount ? 2 : undefined),
    kind: KIND.test(phrase) ? 0 : undefined,
    code: CODE.test(phrase) ? 0 : undefined,
    title: title < 0 ? undefined : title,
    zone: /^(time ?zone|tz|zeitzone|utc offset)$/.test(phrase) ? 0 : undefined,
  };
}

const KNOWN_WORDS = new Set([...Object.values(KEYWORDS).flat(2), ...FILLERS]);

/** They look like two known words, and mean something else. */
const NO_COMPOUNDS = new Set(list('uptime update backup backend today'));

/** "starttime", "DURATIONMINUTES" and "Ausfallende" are two known words each. */
function splitCompound(word: string): string[] {
  const isKnown = (part: string): boolean => KNOWN_WORDS.has(part) || (part.length > 2 && !!unitMsOf(part));
  if (KNOWN_WORDS.has(word) || NO_COMPOUNDS.has(word)) return [word];
  for (let at = 2; at <= word.length - 2; at++) {
    const parts = [word.slice(0, at), word.slice(at)];
    if (parts.every(isKnown)) return parts;
  }
  return [word];
}

export function readHeader(cell: Cell, index: number): Header {
  const text = plainText(cell).slice(0, MAX_VALUE_CHARACTERS);
  const hints = hintsIn(text);
  const bare = text
    .replace(DATE_PATTERN, ' ')
    .replace(CLOCK_PATTERN, ' ')
    .replace(hints.zone ?? '', ' ');
  const all = toWords(bare.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .split(' ')
    .filter(Boolean)
    .flatMap(splitCompound);
  const unit = all.find((word) => !WHEN.includes(word) && unitMsOf(word));
  const unitMs = hints.unitMs ?? unitMsOf(unit ?? '');
  const words = all.filter((word) => word !== unit);
  // "Impact %" holds shares, and is no status.
  if (/%/.test(text) && words.join() === 'impact') return { index, name: cleanText(cell), ranks: {} };
  const flag = FLAGS.find(([, pattern]) => pattern.test(all.join(' ')))?.[0];
  const ranks = rankRoles(words, unitMs !== undefined);
  return { ...hints, index, name: cleanText(cell), unitMs, flag, ranks };
}

export function countKnownHeaders(cells: Cell[]): number {
  const isKnown = ({ ranks }: Header): boolean => Object.values(ranks).some((rank) => rank !== undefined);
  return cells.slice(0, MAX_COLUMNS).map(readHeader).filter(isKnown).length;
}

/** Whether the table has a place for ends, even if no row fills it. */
export function namesAnEnd(headers: Header[]): boolean {
  return headers.some(({ ranks }) => ranks.end! < LOOSE_RANK);
}
