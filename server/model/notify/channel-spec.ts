// What a type of channel is, short of sending. It is pure, so that the dashboard can draw its form.
import { z } from 'zod';
import { keySchema } from '../base/fields.js';
import { field, type Marks } from '../base/marks.js';
import { type AlertEvent, EVENTS } from './events.js';

/** People get digests in a storm. A program gets each message. A pager gets incidents, to open and to resolve. */
export type Audience = 'people' | 'program' | 'pager';

export interface ChannelSpec<Schema extends z.ZodObject = z.ZodObject> {
  type: z.output<Schema>['type'];
  label: string;
  /** Where to get what the form asks for. */
  hint: string;
  schema: Schema;
  audience: Audience;
  /** What it gets if it names no `events`. */
  events: readonly AlertEvent[];
  /** Where it leads, in a few words. It is given the masked settings. */
  describe(config: z.output<Schema>): string;
}

const commonFields = {
  key: keySchema.describe('The name by which services choose it.'),
  events: z
    .array(z.enum(EVENTS))
    .min(1, 'Choose at least one event.')
    .max(EVENTS.length)
    .optional()
    .describe(
      'The events that it gets. The default is all of them, but a pager gets only those that open or ' +
        'resolve an incident.',
    ),
  default: z
    .boolean()
    .optional()
    .describe('Services that name no channel use it, as they do those of `alerts.channels`.'),
};

type SchemaOf<Type extends string, Fields> = z.ZodObject<
  { type: z.ZodLiteral<Type> } & typeof commonFields & Fields,
  z.core.$strict
>;

interface Definition<Type extends string, Fields extends z.ZodRawShape>
  extends Pick<ChannelSpec, 'label' | 'hint'>, Partial<Pick<ChannelSpec, 'audience' | 'events'>> {
  type: Type;
  fields: Fields;
  describe(config: z.output<z.ZodObject<Fields>>): string;
}

/** Adds the fields that every channel has. */
export function defineChannel<const Type extends string, Fields extends z.ZodRawShape>({
  fields,
  ...definition
}: Definition<Type, Fields>): ChannelSpec<SchemaOf<Type, Fields>> {
  const schema = z.strictObject({
    type: z.literal(definition.type).describe(`${definition.label}. ${definition.hint}`),
    ...commonFields,
    ...fields,
  });
  return { audience: 'people', events: EVENTS, ...definition, schema } as unknown as ChannelSpec<
    SchemaOf<Type, Fields>
  >;
}

/** An address to post to. Unless `marks` say otherwise, knowing it is enough to post, so all of it is secret. */
export function urlField(marks: Marks = {}): z.ZodURL {
  const url = z.url({ protocol: /^https?$/, error: 'Give an http:// or https:// address.' }).max(2000);
  return field(url, { label: 'Webhook URL', secret: 'whole-url', ...marks });
}

export function hostOf({ url }: { url: string }): string {
  return new URL(url).host;
}
