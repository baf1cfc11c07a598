import { z } from 'zod';

/** How the demo's shop is broken: not at all, only in its XML, only from one location, or wholly. */
export const shopFaultSchema = z.enum(['none', 'xml', 'route', 'all']);
export type ShopFault = z.output<typeof shopFaultSchema>;

export const demoStateSchema = z.object({
  demo: z.object({ fault: shopFaultSchema }).nullable().describe('Null unless this is "nines demo".'),
});
export type DemoState = z.output<typeof demoStateSchema>;
