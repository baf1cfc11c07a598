// Decides where a body is judged: here if that is sure to be quick, and otherwise on a thread.
import type { Assertion } from '../../model/monitor/assertion.js';
import { FORMATS } from '../media/formats.js';
import { type ContentTask, type ContentVerdict, judgeContent } from './judge.js';
import { judgeOnThread } from './threads.js';

/** A short timeout is meant for the target, not for a thread that has yet to start. */
const MIN_JUDGING_MS = 5000;

/** The parts of an answer that are looked at. */
export function subjectsOf({ assertions, save }: Pick<ContentTask, 'assertions' | 'save'>): Assertion[] {
  return save ? [...assertions, ...Object.values(save)] : assertions;
}

/** The cost of these depends on the expression as much as on the body, so no size is safe. */
function isOpenEnded({ jsonPath, xpath, css, matches }: Assertion): boolean {
  return (jsonPath ?? xpath ?? css ?? matches) !== undefined;
}

function isQuick(task: ContentTask): boolean {
  const { bytes, format = 'text', asked } = task;
  return bytes.length <= FORMATS[format].quickBytes && !asked?.proto && !subjectsOf(task).some(isOpenEnded);
}

export function judgeWithin(task: ContentTask, timeLeftMs: number): Promise<ContentVerdict> {
  return isQuick(task) ? judgeContent(task) : judgeOnThread(task, Math.max(timeLeftMs, MIN_JUDGING_MS));
}
