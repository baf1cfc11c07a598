import { z } from 'zod';
import { issuedLocationSchema, locationGridSchema, locationListSchema } from '../../model/api/locations.js';
import { keySchema } from '../../model/base/fields.js';
import { locationInputSchema } from '../../model/location/location.js';
import {
  AGENT_PATH,
  PROTOCOL_VERSION,
  protocolQuerySchema,
  receiptSchema,
  rosterQuerySchema,
  rosterSchema,
  uploadSchema,
} from '../../model/location/protocol.js';
import { recordUpload } from '../../operations/checks/record-upload.js';
import { readRoster } from '../../operations/locations/agents.js';
import { createLocation, removeLocation, replaceLocationToken } from '../../operations/locations/manage.js';
import { readLocationGrid, readLocations } from '../../operations/locations/read-locations.js';
import { reply } from '../answer.js';
import { Refusal } from '../refusal.js';
import { defineRoute, type Route } from '../route.js';
import { serviceParams } from '../service-path.js';

const PATH = '/api/v1/locations';
const NO_STORE = { headers: { 'Cache-Control': 'no-store' } };
const params = z.object({ key: keySchema });

function requireKnownProtocol({ protocol }: { protocol: number }): void {
  if (protocol <= PROTOCOL_VERSION) return;
  const detail = `The agent speaks protocol ${protocol}, and this server only up to ${PROTOCOL_VERSION}. Upgrade the server.`;
  throw new Refusal(409, detail);
}

export const locationRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: PATH,
    summary: 'List the locations, and whether their agents are connected',
    access: 'viewer',
    response: locationListSchema,
    handle: async ({ context }) => ({ locations: await readLocations(context) }),
  }),
  defineRoute({
    method: 'post',
    path: PATH,
    summary: "Add a location, and get its agent's token",
    access: 'admin',
    body: locationInputSchema,
    response: issuedLocationSchema,
    status: 201,
    handle: async ({ context, actor, body }) => reply(await createLocation(context, actor, body), NO_STORE),
  }),
  defineRoute({
    method: 'post',
    path: `${PATH}/:key/token`,
    summary: "Replace a location's token",
    description: 'The earlier token stops working at once.',
    access: 'admin',
    params,
    response: issuedLocationSchema,
    handle: async (call) =>
      reply(await replaceLocationToken(call.context, call.actor, call.params.key), NO_STORE),
  }),
  defineRoute({
    method: 'delete',
    path: `${PATH}/:key`,
    summary: 'Remove a location',
    description: 'While a monitor names it, this is 409.',
    access: 'admin',
    params,
    handle: (call) => removeLocation(call.context, call.actor, call.params.key),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/services/:key/locations',
    summary: "Read what each location sees of a service's monitors",
    access: 'viewer',
    params: serviceParams,
    response: locationGridSchema,
    handle: (call) => readLocationGrid(call.context, call.params.key),
  }),
  defineRoute({
    method: 'get',
    path: `${AGENT_PATH}/monitors`,
    summary: "Fetch an agent's monitors, with their secrets",
    access: 'agent',
    query: rosterQuerySchema,
    response: rosterSchema,
    async handle({ context, actor, query }) {
      requireKnownProtocol(query);
      return reply(await readRoster(context, actor.name, query.stamp), NO_STORE);
    },
  }),
  defineRoute({
    method: 'post',
    path: `${AGENT_PATH}/results`,
    summary: "Record an agent's results",
    description: 'They may come in any order, and one that comes twice is recorded once.',
    access: 'agent',
    query: protocolQuerySchema,
    body: uploadSchema,
    response: receiptSchema,
    handle({ context, actor, query, body }) {
      requireKnownProtocol(query);
      return recordUpload(context, actor.name, body.results);
    },
  }),
];
