// What a route declares. Access checks, validation, negotiation and the OpenAPI document all follow from it.
import type { Request, Response } from 'express';
import type { z } from 'zod';
import type { Caller } from '../accounts/caller.js';
import type { Role } from '../model/base/actor.js';
import type { Context } from '../operations/context.js';
import type { FileAnswer, Reply } from './answer.js';

/** `public` needs no session or token. A role admits it and those above it. `agent` takes a location's token. */
export type Access = 'public' | Role | 'agent';

/** Marks a route's answer as one that comes in every format. */
export interface Resource<Item = Record<string, unknown>> {
  /** What one is called, such as `service`. */
  name: string;
  /** What several are called. It is the JSON:API type, and the field that holds a page of them. */
  plural: string;
  /** The JSON:API id. `params` are those of the route's path. */
  id(item: Item, params: Record<string, string>): string;
  /** The field of a request body that a JSON:API `id` stands for, such as `key`. */
  idField?: string;
}

/** A request body that is taken as bytes. */
export interface Upload {
  maxBytes: number;
  /** Media types, which may have wildcards. */
  types: string[];
}

export interface Call<Who = Caller | null, Params = unknown, Query = unknown, Body = unknown> {
  context: Context;
  actor: Who;
  params: Params;
  query: Query;
  body: Body;
  /** The body of a route that declares `upload`. */
  bytes: Buffer;
  /** The version that If-Match names, to hand to the operation. Undefined if any version will do. */
  ifMatch: number | undefined;
  /** The URL of this request in the same format, at another cursor. */
  pageUrl(cursor: string): string;
  request: Request;
  response: Response;
}

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;
type Answer<Schema> = Schema extends z.ZodType
  ? z.output<Schema> | Reply<z.output<Schema>> | FileAnswer
  : void | Reply<undefined> | FileAnswer;

export interface Route<
  Who extends Access = Access,
  Params = z.ZodObject | undefined,
  Query = z.ZodObject | undefined,
  Body = z.ZodType | undefined,
  Result = z.ZodType | undefined,
> {
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  /** The whole path, such as `/api/v1/services/:key`. */
  path: string;
  summary: string;
  description?: string;
  access: Who;
  /** For a public route that must answer without the database, in which sessions and tokens are looked up. */
  ignoresCaller?: boolean;
  /** Values in the path and the query arrive as text, so numbers need `z.coerce`. A misfit in the path is 404. */
  params?: Params;
  query?: Query;
  body?: Body;
  upload?: Upload;
  /** The JSON answer. */
  response?: Result;
  /** The media types of a route that answers with `file()`. */
  produces?: string[];
  /** 200 by default, or 204 if there is neither `response` nor `produces`. */
  status?: number;
  resource?: Resource<never>;
  /** The route sends a version as its ETag, or heeds If-Match. Any other answers If-Match with 412. */
  versioned?: boolean;
  /** For a write that replaces a thing whole, and so would undo a change that the sender has not seen. */
  needsIfMatch?: boolean;
  handle(
    call: Call<Who extends 'public' ? Caller | null : Caller, Parsed<Params>, Parsed<Query>, Parsed<Body>>,
  ): Answer<Result> | Promise<Answer<Result>>;
}

/** Infers the handler's types from the schemas beside it. */
export function defineRoute<
  Who extends Access,
  Params extends z.ZodObject | undefined = undefined,
  Query extends z.ZodObject | undefined = undefined,
  Body extends z.ZodType | undefined = undefined,
  Result extends z.ZodType | undefined = undefined,
>(route: Route<Who, Params, Query, Body, Result>): Route {
  return route as unknown as Route;
}

export function successStatus(route: Route): number {
  return route.status ?? (route.response || route.produces ? 200 : 204);
}
