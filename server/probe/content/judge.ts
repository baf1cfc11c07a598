import type { Assertion } from '../../model/monitor/assertion.js';
import type { Finding, Reason } from '../../model/monitor/check.js';
import { messageOf } from '../../model/base/errors.js';
import type { Sources } from '../../model/monitor/journey/step.js';
import type { MediaName } from '../../model/monitor/media-types.js';
import type { AskedType } from '../../model/monitor/monitor.js';
import { Failure } from '../../net/failure.js';
import type { Decoded } from '../media/format.js';
import { FORMATS } from '../media/formats.js';
import { Body } from './body.js';
import { describeExpectation, holds } from './compare.js';
import { type Saved, takeSaved } from './save.js';
import { describeSubject, subjectsIn } from './subjects.js';

/** An answer and what it has to be. It is plain data, so that it can go to another thread. */
export interface ContentTask {
  bytes: Uint8Array;
  contentType: string;
  /** The compressed data stopped short, so what the bytes lack may have been in the rest. */
  mayLackItsEnd?: boolean;
  /** Those that assertions name, in lower case. */
  headers: Record<string, string>;
  /** What the body must parse as. */
  format?: MediaName;
  asked?: AskedType;
  assertions: Assertion[];
  save?: Sources;
  secrets: string[];
}

export interface ContentVerdict {
  failure?: { reason: Reason; message: string };
  findings: Finding[];
  /** Also after a failure, since these are secrets. */
  saved?: Saved;
}

/** A JSON or XML document that parses has its end, whatever its compression lacked. */
function refuseUnprovenAbsence({ mayLackItsEnd, format = 'text', assertions }: ContentTask): void {
  if (!mayLackItsEnd || FORMATS[format].marksItsEnd) return;
  if (
    assertions.some(
      ({ header, notContains, exists }) => !header && (notContains !== undefined || exists === false),
    )
  )
    throw new Failure(
      'malformed',
      'The compressed body stops before its end, so nothing can be shown to be absent.',
    );
}

async function assertAll(
  task: ContentTask,
  body: Body,
  select: ReturnType<typeof subjectsIn>,
): Promise<void> {
  for (const assertion of task.assertions) {
    const actual = await select(assertion);
    if (await holds(assertion, actual)) continue;
    const expected = describeExpectation(assertion, (value) => body.quote(value));
    const found = actual === undefined ? 'found nothing' : `found ${body.quote(actual)}`;
    throw new Failure('assertion', `Expected ${describeSubject(assertion)} to ${expected}, but ${found}.`);
  }
}

function toFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const isTooDeep = /call stack|recursion limit|circular structure/i.test(messageOf(error));
  return isTooDeep
    ? new Failure('malformed', 'The body is nested too deeply to be searched.')
    : new Failure('local', `Nines could not judge the answer: ${messageOf(error)}`);
}

/** Parses a body and tests the assertions. It never rejects. */
export async function judgeContent(task: ContentTask): Promise<ContentVerdict> {
  let decoded: Decoded = {};
  let taken: Awaited<ReturnType<typeof takeSaved>> | undefined;
  try {
    const { buffer, byteOffset, byteLength } = task.bytes;
    const body = new Body(Buffer.from(buffer, byteOffset, byteLength), task.contentType, task.secrets);
    if (task.format) decoded = (await FORMATS[task.format].decode?.(body, task.asked)) ?? {};
    refuseUnprovenAbsence(task);
    if (task.assertions.length > 0 || task.save) {
      const select = subjectsIn(body, decoded, task.headers);
      // Saving comes first, so that an assertion that fails does not quote what was saved.
      taken = task.save && (await takeSaved(task.save, select));
      for (const [, value] of taken?.saved ?? []) task.secrets.push(value);
      await assertAll(task, body, select);
      if (taken?.lack) throw taken.lack;
    }
    return { findings: [...(decoded.findings ?? []), ...body.findings], saved: taken?.saved };
  } catch (error) {
    const { reason, message } = toFailure(error);
    return { failure: { reason, message }, findings: decoded.findings ?? [], saved: taken?.saved };
  }
}
