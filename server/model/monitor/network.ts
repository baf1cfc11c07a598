import { z } from 'zod';

const addressSchema = z.union([z.ipv4(), z.ipv6()]);
const rangeSchema = z.union([addressSchema, z.cidrv4(), z.cidrv6()]);

function isResolver(text: string): boolean {
  const [, bracketed, plain, port = 53] = /^(?:\[(.+)\]|([\d.]+)):(\d{1,5})$/.exec(text) ?? [];
  return addressSchema.safeParse(bracketed ?? plain ?? text).success && +port > 0 && +port < 2 ** 16;
}

export const networkSchema = z.strictObject({
  /** Addresses that no check or webhook may reach, besides the link-local ones. */
  deny: z
    .array(
      z
        .string()
        .refine(
          (text) => rangeSchema.safeParse(text).success,
          'Give an IP address or a range, such as "10.20.0.0/16".',
        ),
    )
    .max(1000)
    .default([]),
  /** A URL that should always work. While it does not, a failure to connect is nobody's downtime. */
  canary: z
    .url({ protocol: /^(https?|tcp)$/, hostname: /./, error: 'Give an https://, http:// or tcp:// address.' })
    .max(2000)
    .optional(),
  /** DNS servers to ask in place of the system's. */
  resolvers: z
    .array(z.string().refine(isResolver, 'Give an IP address, such as "10.0.0.2" or "10.0.0.2:5353".'))
    .min(1)
    .max(5)
    .optional(),
});

export type NetworkRules = z.output<typeof networkSchema>;
