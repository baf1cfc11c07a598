import type { Evidence } from '../../model/monitor/check.js';
import { isSecretName, MASK, maskUrl } from '../../model/secrets/secret-url.js';
import { PLAIN_HEADERS } from '../../model/secrets/secrets.js';
import { Body } from '../content/body.js';
import { redact } from '../../net/redact.js';
import type { Exchange } from './redirects.js';
import type { Header } from '../../net/http/request.js';

const MAX_BODY_CHARACTERS = 2000;
const MAX_VALUE_CHARACTERS = 500;
const MAX_HEADERS = 50;
const DECODED_BYTES = 64_000;
const OWN_HEADERS = /^(connection|content-length)$/i;

async function bodyStartOf(bytes: Buffer, contentType: string, secrets: string[]): Promise<string> {
  const text = await new Body(bytes.subarray(0, DECODED_BYTES), contentType, secrets).text().catch(() => '');
  return redact(text, secrets, MAX_BODY_CHARACTERS);
}

function shownHeaders(
  headers: Header[],
  isSecret: (name: string) => boolean,
  secrets: string[],
): Record<string, string> {
  const show = (text: string): string => redact(text, secrets, MAX_VALUE_CHARACTERS);
  return Object.fromEntries(
    headers
      .slice(0, MAX_HEADERS)
      .map(([name, value]) => [show(name.toLowerCase()), isSecret(name) ? MASK : show(value)]),
  );
}

export async function evidenceOf(
  { request, response }: Exchange,
  bytes: Buffer,
  secrets: string[],
): Promise<Evidence> {
  const answered = Object.entries(response?.headers ?? {}).map(([name, value]): Header => [
    name,
    String(value),
  ]);
  return {
    request: {
      method: request.method,
      url: redact(maskUrl(request.url.href), secrets, MAX_BODY_CHARACTERS),
      headers: shownHeaders(
        request.headers,
        (name) => !PLAIN_HEADERS.test(name) && !OWN_HEADERS.test(name),
        secrets,
      ),
    },
    response: response
      ? {
          status: response.statusCode,
          headers: shownHeaders(answered, (name) => name === 'set-cookie' || isSecretName(name), secrets),
          bodyStart: await bodyStartOf(bytes, response.headers['content-type'] ?? '', secrets),
        }
      : null,
  };
}
