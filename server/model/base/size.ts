import { z } from 'zod';

const UNIT_BYTES: Record<string, number> = { b: 1, kb: 1e3, mb: 1e6, kib: 2 ** 10, mib: 2 ** 20 };
const SIZE = /^(\d+(?:\.\d+)?) ?([KkMm]i?[Bb]|[Bb])$/;
const HOW_TO_WRITE = 'Write a number and a unit (B, KB, MB, KiB or MiB), such as "5MB".';

/** The bytes in text such as "5MB", or NaN if it is not a size. */
export function toBytes(size: string): number {
  const [, amount, unit = ''] = SIZE.exec(size) ?? [];
  return Math.round(Number(amount) * (UNIT_BYTES[unit.toLowerCase()] ?? NaN));
}

export function sizeSchema(max: string): z.ZodString {
  return z
    .string({ error: HOW_TO_WRITE })
    .regex(SIZE, { error: HOW_TO_WRITE, abort: true })
    .refine((size) => toBytes(size) >= 1 && toBytes(size) <= toBytes(max), `Use between 1B and ${max}.`);
}
