import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import { codeOf } from '../model/base/errors.js';
import { FileAnswer, type FileOptions, Reply, type ReplyOptions } from './answer.js';
import { compressed } from './compression.js';
import type { Content, Item } from './negotiation/format.js';
import type { Choice } from './negotiation/negotiate.js';
import { type Resource, type Route, successStatus } from './route.js';
import { entityTag, requireReadMatch } from './versions.js';

interface Destination extends Pick<Content, 'params' | 'url'> {
  route: Route;
  choice: Choice | null;
  response: Response;
}

function sendHead({ route, response, choice }: Destination, options: ReplyOptions): void {
  requireReadMatch(route, response.req, options.version);
  response.status(options.status ?? successStatus(route)).set(options.headers ?? {});
  if (options.location) response.location(options.location);
  if (options.version === undefined) return;
  // A restored or new database counts versions afresh, so a kept copy could pass for a current one.
  response.set({ ETag: entityTag(options.version, choice?.format.name), 'Cache-Control': 'no-store' });
}

/** A failure on the way breaks the connection, so that half a file cannot pass for a whole one. */
async function stream(response: Response, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  if (response.req.method === 'HEAD') return void response.end();
  await pipeline(chunks, response).catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}

async function sendContent(response: Response, { type, content, name }: FileOptions): Promise<void> {
  if (name) response.attachment(name);
  const needsCharset = typeof content === 'string' && !type.includes('charset=');
  response.setHeader('Content-Type', needsCharset ? `${type}; charset=utf-8` : type);
  if (typeof content !== 'string' && Symbol.asyncIterator in content) return stream(response, content);
  response.send(await compressed(response, type, Buffer.from(content)));
}

export async function sendAnswer(answer: unknown, destination: Destination): Promise<void> {
  const { route, choice, response, params, url } = destination;
  if (answer instanceof FileAnswer) {
    sendHead(destination, answer.file);
    return sendContent(response, answer.file);
  }
  const { body, options } = answer instanceof Reply ? answer : { body: answer, options: {} };
  if (!route.response) {
    sendHead(destination, options);
    return void response.end();
  }
  const resource = route.resource as Resource | undefined;
  const rendered = choice?.format.render({ body, schema: route.response, resource, params, url });
  const content = (await rendered) ?? JSON.stringify(body);
  sendHead(destination, options);
  // CSV has no other place for it.
  const next = (body as Item | null)?.next;
  if (typeof next === 'string') response.links({ next });
  await sendContent(response, { type: choice?.type ?? 'application/json', content });
}
