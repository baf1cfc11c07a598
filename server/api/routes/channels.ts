import { z } from 'zod';
import { testResultSchema } from '../../model/api/alerts.js';
import { channelListSchema, checklistSchema, testAlertSchema } from '../../model/api/channels.js';
import { keySchema } from '../../model/base/fields.js';
import { channelSchema } from '../../model/notify/channel.js';
import { dismissChecklist, readChecklist } from '../../operations/channels/checklist.js';
import {
  changeChannel,
  createChannel,
  readChannels,
  removeChannel,
} from '../../operations/channels/manage.js';
import { sendTestAlert, testChannel } from '../../operations/channels/send-test.js';
import { defineRoute, type Route } from '../route.js';

const params = z.object({ key: keySchema });

export const channelRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/channels',
    summary: 'List the channels that services can choose',
    access: 'editor',
    response: channelListSchema,
    handle: async ({ context }) => ({ channels: await readChannels(context) }),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/channels',
    summary: 'Add a channel',
    access: 'admin',
    body: channelSchema,
    response: channelSchema,
    status: 201,
    handle: ({ context, actor, body }) => createChannel(context, actor, body),
  }),
  defineRoute({
    method: 'put',
    path: '/api/v1/channels/:key',
    summary: "Replace a channel's settings",
    description: 'A masked secret stands for the stored one, as long as it goes to the same address.',
    access: 'admin',
    params,
    body: channelSchema,
    response: channelSchema,
    handle: (call) => changeChannel(call.context, call.actor, call.params.key, call.body),
  }),
  defineRoute({
    method: 'delete',
    path: '/api/v1/channels/:key',
    summary: 'Remove a channel',
    description: 'While a service names it, this is 409.',
    access: 'admin',
    params,
    handle: (call) => removeChannel(call.context, call.actor, call.params.key),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/channels/:key/test',
    summary: 'Send a test message to a channel, and report its answer',
    description:
      'A refusal is a 200 with `accepted: false`. A pager gets an incident that is resolved at once.',
    access: 'admin',
    params,
    response: testResultSchema,
    handle: (call) => testChannel(call.context, call.actor, call.params.key),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/services/:key/test-alert',
    summary: "Send a test message to all that a service's alerts go to",
    access: 'admin',
    params,
    response: testAlertSchema,
    handle: (call) => sendTestAlert(call.context, call.actor, call.params.key),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/checklist',
    summary: 'Show what is left to do before a first alert reaches someone',
    access: 'admin',
    response: checklistSchema,
    handle: ({ context }) => readChecklist(context),
  }),
  defineRoute({
    method: 'delete',
    path: '/api/v1/checklist',
    summary: 'Dismiss the checklist',
    access: 'admin',
    handle: ({ context }) => dismissChecklist(context),
  }),
];
