import { z } from 'zod';
import { reasonSchema, statusSchema } from '../monitor/check.js';

export const locationSchema = z.object({
  key: z.string(),
  name: z.string(),
  status: z
    .enum(['new', 'connected', 'silent'])
    .describe('`new` until its agent first connects, and `silent` when that has stopped calling.'),
  lastSeenAt: z.iso.datetime().nullable(),
  editable: z.boolean().describe('False for home, and for one that the config file sets.'),
});

export const locationListSchema = z.object({ locations: z.array(locationSchema) });

export const issuedLocationSchema = locationSchema.extend({
  token: z.string().describe('For NINES_AGENT_TOKEN. It is shown only this once.'),
  server: z.string().describe("For the agent's --server."),
});

const cellSchema = z.object({
  location: z.string(),
  status: statusSchema,
  reason: reasonSchema.nullable(),
  message: z.string().nullable(),
  medianMs: z.number().nullable().describe('Of the latest checks from there that passed.'),
});

export const locationGridSchema = z.object({
  locations: z.array(locationSchema).describe('Those that check any of the monitors.'),
  monitors: z
    .array(
      z.object({
        key: z.string(),
        name: z.string(),
        status: statusSchema,
        quorum: z.number(),
        locations: z.array(cellSchema),
      }),
    )
    .describe('Only those that agents check.'),
});

export type LocationView = z.output<typeof locationSchema>;
export type LocationList = z.output<typeof locationListSchema>;
export type IssuedLocation = z.output<typeof issuedLocationSchema>;
export type LocationCell = z.output<typeof cellSchema>;
export type LocationGrid = z.output<typeof locationGridSchema>;
