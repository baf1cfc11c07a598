import { z } from 'zod';

const rowSchema = z.object({ label: z.string(), value: z.string() });

/** What a message says. Its HTML, its plain text, a webhook's `text` and the outbox page are all drawn from this. */
export const letterSchema = z.object({
  subject: z.string(),
  tone: z.enum(['bad', 'warn', 'good', 'neutral']),
  headline: z.string(),
  paragraphs: z.array(z.string()),
  sections: z.array(
    z.object({
      title: z.string(),
      rows: z.array(rowSchema),
      background: z.boolean().optional().describe('A chat leaves it out.'),
    }),
  ),
  action: z.object({ label: z.string(), url: z.string() }).nullable(),
  footer: z.string(),
  unsubscribeUrl: z.string().optional().describe('Follows the footer, in mail to a subscriber.'),
  timezone: z.string().optional().describe('That of the times in it.'),
});

export type Letter = z.output<typeof letterSchema>;
export type LetterRow = z.output<typeof rowSchema>;
