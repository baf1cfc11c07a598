import type { Letter } from '../../model/notify/letter.js';

export function composeTest(
  askedBy: string,
  publicUrl: string,
  subject = 'Alerts from Nines reach you',
): Letter {
  return {
    subject,
    tone: 'good',
    headline: subject,
    paragraphs: [
      `${askedBy} asked for this test. If the link opens your dashboard, links in alerts will too.`,
    ],
    sections: [],
    action: { label: 'Open Nines', url: publicUrl },
    footer: 'Sent by Nines.',
  };
}
