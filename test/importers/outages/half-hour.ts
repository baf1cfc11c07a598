// One outage of half an hour, and the means to write it in any layout.
import { read } from './read.js';

export const at = (time: string) => `2025-06-24T${time}:00Z`;
export const unix = (time: string) => Date.parse(at(time)) / 1000;
const BEFORE = '13:59';
export const [START, DURING, END, AFTER] = ['14:00', '14:10', '14:30', '16:00'] as const;
export const ONE = ['2025-06-24T14:00 30'];
export const lines = (...all: string[]) => `${all.join('\n')}\n`;
export const asFile = (content: unknown) => (typeof content === 'string' ? content : JSON.stringify(content));
export const warningsOf = async (content: unknown) =>
  (await read(asFile(content))).warnings.map(({ message }) => message).join('\n');

/** The four checks around the outage, as `spell` writes each. */
export const checks = <Row>(spell: (time: string, isUp: boolean) => Row): Row[] =>
  [BEFORE, START, DURING, END].map((time) => spell(time, time === BEFORE || time === END));
