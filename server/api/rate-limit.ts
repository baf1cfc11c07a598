import type { Request, Response } from 'express';
import { ipKeyGenerator, rateLimit } from 'express-rate-limit';
import type { Caller } from '../accounts/caller.js';
import { SECOND_MS } from '../model/base/time.js';
import { Refusal } from './refusal.js';

/** It stops a runaway loop. A script that works through thousands of services stays below it. */
const MAX_REQUESTS_IN_WINDOW = 5000;
const WINDOW_SECONDS = 10;

/** One IPv6 customer holds a whole subnet, which therefore counts as one address. */
export function clientAddress(request: Request): string {
  // Some proxies add the client's port, which changes with each connection.
  return ipKeyGenerator((request.ip ?? '').replace(/^\[(.+)\]:\d+$|^([\d.]+):\d+$/, '$1$2'));
}

type RateLimit = (caller: Caller | null, request: Request, response: Response) => Promise<void>;

/** Counts for each person or token, and for each address of those who are neither. Each process counts alone. */
export function createRateLimit(limit = MAX_REQUESTS_IN_WINDOW): RateLimit {
  const detail = `More than ${limit} requests in ${WINDOW_SECONDS} seconds. Wait for as long as Retry-After says.`;
  const limiter = rateLimit({
    windowMs: WINDOW_SECONDS * SECOND_MS,
    limit,
    standardHeaders: 'draft-7',
    legacyHeaders: false,
    validate: false,
    keyGenerator: (request, response) => response.locals.callerId ?? clientAddress(request),
    handler: (_request, _response, next) => next(new Refusal(429, detail)),
  });
  return async (caller, request, response) => {
    response.locals.callerId = caller?.id;
    await new Promise<void>((resolve, reject) => {
      void limiter(request, response, (refusal?: unknown) => (refusal ? reject(refusal) : resolve()));
    });
  };
}
