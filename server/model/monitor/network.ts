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
    .default([])
    .describe(
      'Addresses or ranges that no check or channel may reach, besides link-local addresses and ' +
        '`fd00:ec2::254`. They are tested after DNS, at every redirect, and for proxies too.',
    ),
  canary: z
    .url({ protocol: /^(https?|tcp)$/, hostname: /./, error: 'Give an https://, http:// or tcp:// address.' })
    .max(2000)
    .optional()
    .describe(
      'A URL that should always work. While Nines cannot connect to it within 3 seconds, a failure to ' +
        'connect is unknown time instead of downtime.',
    ),
  resolvers: z
    .array(z.string().refine(isResolver, 'Give an IP address, such as "10.0.0.2" or "10.0.0.2:5353".'))
    .min(1)
    .max(5)
    .optional()
    .describe(
      'DNS servers to ask in place of the system’s servers and search domains. Nines reads the hosts ' +
        'file and then asks DNS directly, so a name that hangs delays no other. The system’s resolver is ' +
        'asked only for a name that DNS does not know, and on Linux only under `.local`.',
    ),
  proxy: proxyUrlSchema
    .optional()
    .describe(
      'An `http://`, `https://` or `socks5://` proxy for checks and channels. Mail and the built-in ' +
        'service do not use it. A name that Nines cannot resolve is handed to this proxy.',
    ),
  noProxy: z
    .array(
      z
        .string()
        .refine(isProxyException, 'Give one name, address or range, such as "example.com" or "10.0.0.0/8".'),
    )
    .max(1000)
    .optional()
    .describe(
      'Targets that are reached without `proxy`. A name covers its subdomains and may have a port. A ' +
        'range covers only targets that are written as an address.',
    ),
});

export type NetworkRules = z.output<typeof networkSchema>;
