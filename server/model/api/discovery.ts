import { z } from 'zod';
import { findingSchema, reasonSchema, statusSchema, variantResultSchema } from '../monitor/check.js';
import { MEDIA_NAMES, NEGOTIATION_STYLES } from '../monitor/media-types.js';

/** What came of asking for one type in one style. */
const offerSchema = z.object({
  type: z.enum(MEDIA_NAMES),
  negotiate: z.enum(NEGOTIATION_STYLES),
  /** `broken`: it came back as that type, but its body did not pass. */
  outcome: z.enum(['offered', 'broken', 'absent']),
  httpStatus: z.number().nullable(),
  message: z.string(),
});
export type Offer = z.output<typeof offerSchema>;

export const discoverySchema = z.object({
  /** The address, without its secrets. */
  url: z.string(),
  /** A check of the address as it is, taking any type. */
  check: z.object({
    status: statusSchema,
    reason: reasonSchema.nullable(),
    message: z.string(),
    findings: z.array(findingSchema),
    variants: z.array(variantResultSchema),
  }),
  /** Empty if nothing answered. */
  offers: z.array(offerSchema),
  /** Add the `url` to make it a monitor. */
  proposal: z.object({
    key: z.string(),
    name: z.string().optional(),
    as: z.array(z.enum(MEDIA_NAMES)).optional(),
    negotiate: z.enum(NEGOTIATION_STYLES).optional(),
  }),
});
export type Discovery = z.output<typeof discoverySchema>;
