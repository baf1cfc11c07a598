import { z } from 'zod';
import { type Role, ROLES } from '../base/actor.js';
import { lowerCaseEmailSchema, nameSchema } from '../base/fields.js';

export const MIN_PASSWORD_CHARACTERS = 12;
const MAX_PASSWORD_CHARACTERS = 200;

/** Each ends the sentence "You can …". */
export const ROLE_RIGHTS: Record<Role, string> = {
  viewer: 'see services, outages, statements and plans',
  editor: 'see and change services, outages and plans',
  admin: 'see and change everything, and manage people, tokens and mail',
};

const roleSchema = z.enum(ROLES);
const givenPassword = z.string().min(1, 'Enter your password.').max(MAX_PASSWORD_CHARACTERS);
const newPassword = z
  .string()
  .min(MIN_PASSWORD_CHARACTERS, `Use at least ${MIN_PASSWORD_CHARACTERS} characters. A few words will do.`)
  .max(MAX_PASSWORD_CHARACTERS);
const linkToken = z.string().max(200).describe('What follows "#" in the link.');
const code = z.string().max(100).describe('From the authenticator app, or a recovery code.');

export const signInSchema = z.strictObject({
  email: lowerCaseEmailSchema,
  password: givenPassword,
  code: code.optional(),
});
export const resetRequestSchema = z.strictObject({ email: lowerCaseEmailSchema });
export const linkTokenSchema = z.strictObject({ token: linkToken });
export const setUpSchema = z.strictObject({
  token: linkToken,
  email: lowerCaseEmailSchema,
  name: nameSchema,
  password: newPassword,
});
export const passwordByLinkSchema = z.strictObject({
  token: linkToken,
  name: nameSchema.optional(),
  password: newPassword,
  code: code.optional(),
});
export const passwordChangeSchema = z.strictObject({
  password: z.strictObject({ current: givenPassword, new: newPassword }),
});
export const ownPasswordSchema = z.strictObject({ password: givenPassword });
export const firstCodeSchema = z.strictObject({ code: code.describe('From the authenticator app.') });
export const passwordAndCodeSchema = z.strictObject({ password: givenPassword, code });
export const profileSchema = z.strictObject({ name: nameSchema });
export const invitationSchema = z.strictObject({ email: lowerCaseEmailSchema, role: roleSchema });
export const roleChangeSchema = z.strictObject({ role: roleSchema });
export const newTokenSchema = z.strictObject({ name: nameSchema, role: roleSchema });

export const sessionSchema = z.object({
  user: z
    .object({
      name: z.string(),
      role: roleSchema,
      email: z.string().nullable().describe('Null for a token.'),
    })
    .nullable()
    .describe('Null when nobody is signed in.'),
  needsSetUp: z.boolean().describe('True until the first admin has been created.'),
  singleSignOn: z
    .object({
      provider: z.string().describe('What the sign-in page calls it.'),
      passwords: z.boolean().describe('False if passwords are switched off.'),
    })
    .optional()
    .describe('Only if a provider is set up.'),
});

export const ownAccountSchema = z.object({
  hasPassword: z.boolean().describe('False if there is none, or passwords are switched off.'),
  recoveryCodesLeft: z.int().nullable().describe('Null without a second factor.'),
});
export const newSecondFactorSchema = z.object({
  secret: z.string().describe('In base 32, to type into an authenticator app.'),
  uri: z.string().describe('The otpauth: address, for a QR code.'),
});
export const recoveryCodesSchema = z.object({
  recoveryCodes: z.array(z.string()).describe('Shown only this once. Each works once.'),
});

export const linkSchema = z.object({
  purpose: z.enum(['setup', 'invitation', 'reset']),
  email: z.string().nullable(),
  needsCode: z.boolean().optional().describe('True if the account has a second factor.'),
});

export const personSchema = z.object({
  id: z.int(),
  email: z.string(),
  name: z.string(),
  role: roleSchema,
  invited: z.boolean().describe('True until the invitation is accepted.'),
  followsProvider: z
    .boolean()
    .describe("True if the provider's groups or domain decide the role at each sign-in."),
  createdAt: z.iso.datetime(),
  signedInAt: z.iso.datetime().nullable(),
});
export const peopleSchema = z.object({ people: z.array(personSchema), next: z.string().nullable() });
export const invitedSchema = z.object({
  person: personSchema,
  link: z.string().describe('The link in the invitation mail, to pass on by other means.'),
  hasMailServer: z.boolean().describe('Without one, the mail stays in the outbox.'),
});

const tokenSchema = z.object({
  id: z.int(),
  name: z.string(),
  role: roleSchema,
  ending: z.string().describe('The last characters of the token.'),
  createdBy: z.string(),
  createdAt: z.iso.datetime(),
  usedAt: z.iso.datetime().nullable(),
});
export const tokensSchema = z.object({ tokens: z.array(tokenSchema), next: z.string().nullable() });
export const createdTokenSchema = tokenSchema.extend({ token: z.string().describe('Shown only this once.') });

const auditEntrySchema = z.object({
  id: z.int(),
  at: z.iso.datetime(),
  actor: z.string(),
  action: z.string(),
  subject: z.string(),
  detail: z.string().nullable(),
});
export const auditSchema = z.object({ entries: z.array(auditEntrySchema), next: z.string().nullable() });

export type Session = z.output<typeof sessionSchema>;
export type OwnAccount = z.output<typeof ownAccountSchema>;
export type NewSecondFactor = z.output<typeof newSecondFactorSchema>;
export type RecoveryCodes = z.output<typeof recoveryCodesSchema>;
export type Link = z.output<typeof linkSchema>;
export type LinkPurpose = Link['purpose'];
export type Person = z.output<typeof personSchema>;
export type Invited = z.output<typeof invitedSchema>;
export type Token = z.output<typeof tokenSchema>;
export type CreatedToken = z.output<typeof createdTokenSchema>;
export type AuditEntry = z.output<typeof auditEntrySchema>;
