// Turns whatever a request threw into a problem document, or into JSON:API errors for a client that asked for those.
import { STATUS_CODES } from 'node:http';
import type { ErrorRequestHandler, Request } from 'express';
import { SignInError, TooManyAttemptsError } from '../accounts/errors.js';
import type { ProblemDocument } from '../model/api/problem.js';
import {
  ConflictError,
  describeProblem,
  fieldName,
  type FieldPath,
  InputError,
  NotFoundError,
  SetupError,
  StaleError,
  UserError,
} from '../model/base/errors.js';
import type { Context } from '../operations/context.js';
import { troubleFrom } from '../operations/trouble.js';
import { BusyError } from '../runtime/side-thread.js';
import { JSON_API, JSON_API_VERSION } from './negotiation/formats/json-api.js';
import { asksForJsonApi } from './negotiation/negotiate.js';
import { Refusal } from './refusal.js';

const RETRY_SECONDS = 5;
const STATUS_OF_ERROR = [
  [SignInError, 401],
  [NotFoundError, 404],
  [ConflictError, 409],
  [StaleError, 412],
  [SetupError, 503],
  [UserError, 422],
] as const;

/** Null for an error that nobody meant to throw. */
function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  if (error instanceof InputError) {
    return new Refusal(422, error.message, { fields: { within: 'body', problems: error.problems } });
  }
  if (error instanceof TooManyAttemptsError) {
    return new Refusal(429, error.message, { headers: { 'Retry-After': String(error.waitSeconds) } });
  }
  if (error instanceof BusyError) {
    return new Refusal(429, error.message, { headers: { 'Retry-After': String(RETRY_SECONDS) } });
  }
  const known = STATUS_OF_ERROR.find(([kind]) => error instanceof kind);
  if (known) return new Refusal(known[1], (error as Error).message);
  // Express marks what it cannot read, such as a broken %-escape in the path.
  const status = (error as { status?: unknown } | null)?.status;
  const isCallersFault = typeof status === 'number' && status >= 400 && status < 500;
  return isCallersFault
    ? new Refusal(status, `The request cannot be served: ${STATUS_CODES[status]}.`)
    : null;
}

function jsonPointer(path: FieldPath): string {
  return path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

function problemDocument({ status, message, parts: { fields, members } }: Refusal): ProblemDocument {
  const errors = fields?.problems.map(({ path, hint, choices }) => ({
    field: fieldName(path),
    path,
    pointer: fields.within === 'query' ? undefined : jsonPointer(path),
    detail: hint,
    choices,
  }));
  return {
    type: 'about:blank',
    title: STATUS_CODES[status]!,
    status,
    detail: message,
    errors: errors?.length ? errors : undefined,
    ...members,
  };
}

/** JSON:API lets a pointer name only what the request has, so a missing field's is that of the object that lacks it. */
function existingPart(path: FieldPath, parent: unknown): FieldPath {
  const [step, ...rest] = path;
  if (step === undefined || typeof parent !== 'object' || !parent || !Object.hasOwn(parent, step)) return [];
  return [step, ...existingPart(rest, Reflect.get(parent, step))];
}

function jsonApiErrors({ status, message, parts: { fields, members } }: Refusal, request: Request): object {
  const common = { status: String(status), title: STATUS_CODES[status] };
  const prefix = fields?.within === 'body' && request.is(JSON_API) ? ['data', 'attributes'] : [];
  const errors = fields?.problems.map((problem) => ({
    ...common,
    detail: describeProblem(problem),
    source:
      fields.within === 'query'
        ? { parameter: fieldName(problem.path) }
        : { pointer: jsonPointer(existingPart([...prefix, ...problem.path], request.body)) },
  }));
  return {
    jsonapi: JSON_API_VERSION,
    errors: errors?.length ? errors : [{ ...common, detail: message, meta: members }],
  };
}

function explainFault(context: Context, error: unknown, request: Request): Refusal {
  const trouble = troubleFrom(error);
  // "recording" is what is left when the error is none of the known troubles of the database or the machine.
  if (trouble.code !== 'recording') {
    context.log.debug({ err: error }, trouble.message);
    return new Refusal(503, trouble.message, { headers: { 'Retry-After': String(RETRY_SECONDS) } });
  }
  // The route's pattern stands in for the path, which may hold a token.
  context.log.error({ err: error, method: request.method, route: request.route?.path }, 'A request failed');
  return new Refusal(500, 'Nines met a fault of its own. Its log has the details.');
}

export function answerProblems(context: Context): ErrorRequestHandler {
  return (error, request, response, next) => {
    if (response.headersSent) return next(error);
    const refusal = asRefusal(error) ?? explainFault(context, error, request);
    const [type, document] = asksForJsonApi(request)
      ? [JSON_API, jsonApiErrors(refusal, request)]
      : ['application/problem+json', problemDocument(refusal)];
    if (refusal.status === 401) response.set('WWW-Authenticate', 'Bearer realm="Nines"');
    response
      .status(refusal.status)
      .vary('Accept')
      .set(refusal.parts.headers ?? {});
    response.setHeader('Content-Type', type).send(Buffer.from(JSON.stringify(document)));
  };
}
