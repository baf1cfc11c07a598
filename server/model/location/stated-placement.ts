import { z } from 'zod';

/** A monitor's locations and quorum, as a statement records them. */
export const statedPlacementSchema = z.object({
  since: z.iso.datetime(),
  locations: z.array(z.string()),
  quorum: z.number(),
});
export type StatedPlacement = z.output<typeof statedPlacementSchema>;

export const witnessesSchema = z
  .array(z.string())
  .optional()
  .describe('Where agents check, the keys of the locations that saw it down.');
