import type { Request } from 'express';
import { Refusal } from '../refusal.js';
import { asksOnlyForUnusableJsonApi, parseAccept, preferredType } from './accept.js';
import type { Format } from './format.js';
import { FORMATS } from './formats.js';
import { JSON_API, jsonApi } from './formats/json-api.js';

export interface Choice {
  format: Format;
  type: string;
  /** False if the Accept header alone chose the format. */
  isInUrl: boolean;
}

function notAcceptable(why: string, offered: Format[]): Refusal {
  const list = offered.map(({ name, types }) => `${types.join(' or ')} (?format=${name})`).join(', ');
  const available = offered.map(({ name, suffix = null, types }) => ({ format: name, suffix, types }));
  return new Refusal(406, `${why} This resource comes as ${list}.`, { members: { available } });
}

/** Second names come last, so that a wildcard picks another format before an alias of one that was refused. */
function typesOf(offered: Format[]): string[] {
  return [...offered.map(({ types }) => types[0]), ...offered.flatMap(({ types }) => types.slice(1))];
}

function formatBySuffix(request: Request, offered: Format[]): Format | undefined {
  const path = request.path.replace(/\/$/, '');
  return offered.find(({ suffix }) => suffix && path.endsWith(suffix));
}

function formatByQuery(request: Request, offered: Format[]): Format | undefined {
  const asked = request.query.format;
  if (asked === undefined) return undefined;
  const format = offered.find(({ name }) => name === String(asked).toLowerCase());
  if (!format) throw notAcceptable(`There is no format ${JSON.stringify(asked)}.`, offered);
  return format;
}

/** A suffix beats `?format=`, which beats Accept. */
export function negotiate(request: Request, offered: Format[]): Choice {
  const ranges = parseAccept(request.get('Accept'));
  const named = formatBySuffix(request, offered) ?? formatByQuery(request, offered);
  if (named)
    return { format: named, type: preferredType(ranges, named.types) ?? named.types[0], isInUrl: true };

  if (asksOnlyForUnusableJsonApi(ranges)) {
    throw notAcceptable('JSON:API is given with no extension, and with no parameter but "profile".', offered);
  }
  const type = preferredType(ranges, typesOf(offered));
  if (!type) throw notAcceptable('No format fits the Accept header.', offered);
  return { format: offered.find(({ types }) => types.includes(type))!, type, isInUrl: false };
}

/** Decides the form of an error, so it must have an answer also where `negotiate` has none. */
export function asksForJsonApi(request: Request): boolean {
  if (formatBySuffix(request, FORMATS)) return false;
  const named = FORMATS.find(({ name }) => name === request.query.format);
  if (named) return named === jsonApi;
  const ranges = parseAccept(request.get('Accept'));
  if (asksOnlyForUnusableJsonApi(ranges)) return true;
  return preferredType(ranges, typesOf(FORMATS)) === JSON_API;
}
