import { z } from 'zod';
import { field } from '../base/marks.js';

const addressSchema = z.union([z.ipv4(), z.ipv6()]);
const rangeSchema = z.union([addressSchema, z.cidrv4(), z.cidrv6()]);

function isResolver(text: string): boolean {
  const [, bracketed, plain, port = 53] = /^(?:\[(.+)\]|([\d.]+)):(\d{1,5})$/.exec(text) ?? [];
  return addressSchema.safeParse(bracketed ?? plain ?? text).success && +port > 0 && +port < 2 ** 16;
}

function proxyHint(text: string): string | null {
  if (!/^(https?|socks5h?):\/\//i.test(text)) return 'Start it with http://, https:// or socks5://.';
  const url = URL.canParse(text) && !/\p{Cc}/u.test(text) ? new URL(text) : null;
  if (url?.hostname && url.port !== '0' && url.pathname.length <= 1 && !url.search && !url.hash) return null;
  return 'Give a host and a port only, such as "http://proxy.example.com:3128". In a password, write / as %2F, ? as %3F and # as %23.';
}

export const proxyUrlSchema = field(z.string(), { secret: 'url' })
  .max(2000)
  .superRefine((text, context) => {
    const hint = proxyHint(text);
    if (hint) context.addIssue(hint);
  });

function isProxyException(text: string): boolean {
  if (text === '*' || rangeSchema.safeParse(text).success) return true;
  const host = text.replace(/^\*?\./, '');
  return /^(\[[\da-f:.]+\]|[\p{L}\d_.-]+)(:\d+)?$/iu.test(host) && URL.canParse(`http://${host}`);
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
  /** The proxy for checks and channels. Mail does not use it. */
  proxy: proxyUrlSchema.optional(),
  /** Targets that are reached without `proxy`. */
  noProxy: z
    .array(
      z
        .string()
        .refine(isProxyException, 'Give one name, address or range, such as "example.com" or "10.0.0.0/8".'),
    )
    .max(1000)
    .optional(),
});

export type NetworkRules = z.output<typeof networkSchema>;
