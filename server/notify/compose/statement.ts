import type { Letter } from '../../model/notify/letter.js';
import type { Statement } from '../../model/sla/statement.js';
import { verdictOf } from '../../model/wording/verdict.js';

/** The mail that carries a statement to the other side of a contract. It links to nothing, as they cannot sign in. */
export function composeStatementLetter({ service, period, parties = {}, claim }: Statement): Letter {
  const { sentence, notes } = verdictOf(period);
  const revised = period.revision! > 1 ? `, revision ${period.revision}` : '';
  const subject = `${service.name}: ${claim ? 'service credit claim' : 'availability statement'} for ${period.label}${revised}`;
  const sender = claim ? parties.customer : parties.supplier;
  return {
    subject,
    tone: 'neutral',
    headline: subject,
    paragraphs: [
      sentence,
      ...notes,
      `The statement is attached${revised && ', and replaces earlier revisions'}.`,
    ],
    sections: [],
    action: null,
    footer: `${sender ? `Sent by ${sender}. ` : ''}Times are in ${period.timezone}.`,
  };
}
