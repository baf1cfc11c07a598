import { z } from 'zod';
import * as registry from './registry.js';

export const AUTH_SPECS = { ...registry };
export type AuthName = keyof typeof AUTH_SPECS;
export const AUTH_NAMES = (Object.keys(AUTH_SPECS) as AuthName[]).sort();

const shape = Object.fromEntries(AUTH_NAMES.map((name) => [name, AUTH_SPECS[name].schema.optional()])) as {
  [Name in AuthName]: z.ZodOptional<(typeof AUTH_SPECS)[Name]['schema']>;
};

export const authSchema = z
  .strictObject(shape)
  .refine(
    (auth) => Object.values(auth).filter((one) => one !== undefined).length === 1,
    `Give exactly one of: ${AUTH_NAMES.join(', ')}.`,
  );

export type Auth = z.output<typeof authSchema>;

export function authNameOf(auth: Auth | undefined): AuthName | undefined {
  return AUTH_NAMES.find((name) => auth?.[name] !== undefined);
}
