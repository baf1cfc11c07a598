import { z } from 'zod';
import { field, secret } from '../base/marks.js';

const ONE_LINE = /^[^\p{Cc}\p{Cs}]+$/u;
const text = z.string().min(1).max(500).regex(ONE_LINE, 'Use one line of text.');

/** The mail server as Settings → Mail sets it. */
export const mailServerSchema = z
  .strictObject({
    host: field(
      z
        .string()
        .trim()
        .max(253)
        .regex(/^([\w-]+(\.[\w-]+)*\.?|\[[\da-f:.]+\])$/i, 'Give only the name, such as smtp.example.com.'),
      { label: 'Host', placeholder: 'smtp.example.com', destination: true },
    ),
    port: field(z.int().min(1).max(65535), { label: 'Port', destination: true }),
    security: field(z.enum(['starttls', 'tls', 'none']), { destination: true }),
    user: field(text.trim(), { label: 'User' }).optional(),
    password: secret(text, { label: 'Password' }).optional(),
    from: field(text.regex(/.@./, 'Give an address, such as "Nines <nines@example.com>".'), {
      label: 'Sender',
      placeholder: 'Nines <nines@example.com>',
    }).optional(),
  })
  .superRefine(({ user, password }, context) => {
    if (!user === !password) return;
    context.addIssue({
      code: 'custom',
      path: [user ? 'password' : 'user'],
      message: 'Give both a user and a password, or neither.',
    });
  });
export type MailServerSettings = z.output<typeof mailServerSchema>;

/** The same settings as SMTP_URL would spell them. */
export function smtpUrlOf({ host, port, security, user, password = '' }: MailServerSettings): string {
  const login = user ? `${encodeURIComponent(user)}:${encodeURIComponent(password)}@` : '';
  const options = { starttls: '?requireTLS=true', tls: '', none: '?ignoreTLS=true' }[security];
  return `${security === 'tls' ? 'smtps' : 'smtp'}://${login}${host}:${port}${options}`;
}
