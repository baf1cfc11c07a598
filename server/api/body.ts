import { isUtf8 } from 'node:buffer';
import { promisify } from 'node:util';
import { parse } from 'content-type';
import express, { type Request, type Response } from 'express';
import { z } from 'zod';
import { messageOf } from '../model/base/errors.js';
import { essenceOf } from '../model/monitor/media-types.js';
import { parseInput } from '../model/base/validate.js';
import { unwrapJsonApi } from './json-api-body.js';
import { hasOnlyUsableParameters, JSON_API } from './negotiation/formats/json-api.js';
import { Refusal } from './refusal.js';
import type { Route, Upload } from './route.js';

const MEGABYTE = 2 ** 20;
const MAX_JSON_BYTES = 2 * MEGABYTE;
const MAX_NESTING = 64;
const JSON_TYPES = ['application/json', JSON_API];
const NO_BYTES = Buffer.alloc(0);
/** Some clients send "{}" with every write. */
const NO_FIELDS = z.strictObject({});

export function bodyTypesOf(route: Route): string[] {
  return route.upload?.types ?? (route.body ? JSON_TYPES : []);
}

function hasContent(request: Request): boolean {
  return request.get('Transfer-Encoding') !== undefined || Number(request.get('Content-Length')) > 0;
}

function unsupported(detail: string, types: string[]): Refusal {
  return new Refusal(415, detail, { headers: { Accept: types.join(', ') } });
}

function requireType(request: Request, types: string[]): void {
  const type = essenceOf(request.get('Content-Type') ?? '');
  if (types.includes('*/*') || types.includes(type) || request.is(types)) return;
  const detail = `This route takes ${types.join(' or ')}, and the Content-Type is ${type || 'missing'}.`;
  throw unsupported(detail, types);
}

/** JSON:API demands this of every request, with a body or without. */
function requireUsableJsonApi(request: Request): void {
  const { type, parameters } = parse(request.get('Content-Type') ?? '');
  if (type !== JSON_API || hasOnlyUsableParameters(parameters)) return;
  throw unsupported('JSON:API is taken with no extension, and with no parameter but "profile".', JSON_TYPES);
}

async function readBytes(request: Request, response: Response, { maxBytes, types }: Upload): Promise<Buffer> {
  if (!hasContent(request)) return NO_BYTES;
  requireType(request, types);
  const tooLarge = (): Refusal =>
    new Refusal(413, `The body is larger than ${maxBytes / MEGABYTE} MB. Send it in smaller parts.`);
  // The reader below would first wait for the whole body.
  if (Number(request.get('Content-Length')) > maxBytes) throw tooLarge();
  try {
    await promisify(express.raw({ type: () => true, limit: maxBytes }))(request, response);
    // The reader skips a request whose sender has left, as a form does when it asks for a newer preview.
    if (!Buffer.isBuffer(request.body)) throw new Error('the request was abandoned');
    return request.body;
  } catch (error) {
    const { status } = error as { status?: number };
    if (status === 413) throw tooLarge();
    if (status !== 415) throw new Refusal(400, `The body cannot be read: ${messageOf(error)}.`);
    const headers = { 'Accept-Encoding': 'gzip, deflate, br' };
    throw new Refusal(415, 'Send the body plain, or compressed with gzip, deflate or br.', { headers });
  }
}

/** Measured on the text, before anything recursive has seen it. */
function isTooDeep(json: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < json.length && depth <= MAX_NESTING; index++) {
    const character = json[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === '\\' ? 1 : 0;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
  }
  return depth > MAX_NESTING;
}

function parseJson(bytes: Buffer): unknown {
  if (!isUtf8(bytes)) throw new Refusal(400, 'The body is not UTF-8. JSON must be.');
  // The decoder drops a byte-order mark, which files saved on Windows have.
  const text = new TextDecoder().decode(bytes);
  if (isTooDeep(text)) throw new Refusal(400, `The body is nested more than ${MAX_NESTING} levels deep.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message may quote the body, and so a secret.
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const place = position === undefined ? '' : ` at character ${Number(position) + 1}`;
    throw new Refusal(400, `The body is not valid JSON${place}. Check its brackets, commas and quotes.`);
  }
}

async function readJson(route: Route, request: Request, response: Response): Promise<unknown> {
  const bytes = await readBytes(request, response, { maxBytes: MAX_JSON_BYTES, types: JSON_TYPES });
  if (bytes.length === 0) {
    if (!route.body || isBodyOptional(route)) return {};
    if (request.get('Content-Type')) requireType(request, JSON_TYPES);
    throw new Refusal(400, 'The body is empty. Send JSON, with "Content-Type: application/json".');
  }
  const document = parseJson(bytes);
  // For errors to point into.
  request.body = document;
  return request.is(JSON_API) ? unwrapJsonApi(document, route, request.params) : document;
}

export function isBodyOptional(route: Route): boolean {
  return route.body?.safeParse({}).success ?? false;
}

export async function readBody(
  route: Route,
  request: Request,
  response: Response,
): Promise<{ body: unknown; bytes: Buffer }> {
  requireUsableJsonApi(request);
  if (route.upload) return { body: undefined, bytes: await readBytes(request, response, route.upload) };
  // Job runners send their output to a heartbeat, in whatever type they like.
  if (!route.body && (route.access === 'public' || !hasContent(request)))
    return { body: undefined, bytes: NO_BYTES };
  return {
    body: parseInput(route.body ?? NO_FIELDS, await readJson(route, request, response)),
    bytes: NO_BYTES,
  };
}
