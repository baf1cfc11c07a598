import { z } from 'zod';
import { field, secret } from '../../base/marks.js';
import type { AuthSpec } from './spec.js';

function isTokenUrl(text: string): boolean {
  if (!/^https?:\/\/[^\s\p{Cc}]+$/iu.test(text) || !URL.canParse(text)) return false;
  const { username, password, port } = new URL(text);
  return !username && !password && port !== '0';
}

const textSchema = z.string().min(1).max(2000);

export const oauth2 = {
  label: 'OAuth 2.0 client credentials',
  schema: z
    .strictObject({
      tokenUrl: field(textSchema, { secret: 'url', placeholder: 'https://id.example.com/oauth/token' })
        .refine(isTokenUrl, 'Give an https:// or http:// address, with no username or password in it.')
        .describe('The token endpoint of the authorization server.'),
      clientId: field(textSchema, { secret: 'variables', label: 'Client ID' }).describe(
        'The client that Nines signs in as.',
      ),
      clientSecret: secret(textSchema).describe('That client’s secret.'),
      scope: field(textSchema, { secret: 'variables', hint: 'Put spaces between several.' })
        .describe('The scopes to ask for, with spaces between them.')
        .optional(),
      audience: field(textSchema, { secret: 'variables' })
        .describe('The API that the token is for, where the server wants to know.')
        .optional(),
    })
    .describe('Fetches a token by the client-credentials grant of OAuth 2.0.'),
} satisfies AuthSpec;
