// A named channel: set up once, and chosen by many services.
import { z } from 'zod';
import { keySchema } from '../base/fields.js';
import type { ChannelSpec } from './channel-spec.js';
import * as specs from './channels/registry.js';
import type { AlertEvent } from './events.js';

export const MAX_CHANNELS = 1000;
const MAX_CHOSEN = 20;

type AnySchema = (typeof specs)[keyof typeof specs]['schema'];
export type Channel = z.output<AnySchema>;
export type ChannelType = Channel['type'];
export type ChannelOf<Type extends ChannelType> = Extract<Channel, { type: Type }>;

export const CHANNEL_SPECS = Object.values(specs) as unknown as (ChannelSpec & { type: ChannelType })[];
const TYPES = CHANNEL_SPECS.map(({ type }) => type);

export const channelTypeSchema = z.enum(TYPES);
export const channelSchema = z.discriminatedUnion(
  'type',
  Object.values(specs).map(({ schema }) => schema) as [AnySchema, ...AnySchema[]],
  { error: ({ code }) => (code === 'invalid_union' ? `Use one of: ${TYPES.join(', ')}.` : undefined) },
);
export const channelKeysSchema = z.array(keySchema).max(MAX_CHOSEN);

export function specOf(type: ChannelType): ChannelSpec {
  return CHANNEL_SPECS.find((spec) => spec.type === type)!;
}

export function eventsOf({ type, events }: Pick<Channel, 'type' | 'events'>): readonly AlertEvent[] {
  return events ?? specOf(type).events;
}
