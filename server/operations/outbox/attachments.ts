import { reportedPeriods } from '../../notify/compose/topics/report.js';
import type { Attachment } from '../../notify/smtp/send.js';
import { messageOf } from '../../model/base/errors.js';
import type { Context } from '../context.js';
import { renderServiceStatement, type WantedStatement } from '../statements/render.js';
import type { ComposedMessage } from './compose-message.js';

async function attach(context: Context, wanted: Omit<WantedStatement, 'format'>): Promise<Attachment> {
  const { name, type, content } = await renderServiceStatement(context, { ...wanted, format: 'pdf' });
  return { filename: name, contentType: type, content };
}

/** A statement that cannot be drawn is left out, as the mail may carry an outage too, and links to the statements. */
export async function statementsOf(
  context: Context,
  { about, statement }: ComposedMessage,
): Promise<Attachment[]> {
  // A mail to a customer carries nothing else, so it waits until its statement can be drawn.
  if (statement) return [await attach(context, statement)];
  if (!about) return [];
  const attachments: Attachment[] = [];
  const { key } = about.facts;
  const reported = reportedPeriods(about.alerts, about.facts).map((period) => ({
    period,
    contract: undefined,
  }));
  for (const {
    period: { id },
    contract,
  } of [...reported, ...(about.facts.contracts?.claims ?? [])]) {
    try {
      attachments.push(await attach(context, { key, contract, periodId: id }));
    } catch (error) {
      context.log.error(
        { cause: messageOf(error) },
        `The statement of ${key} for ${id} could not be attached.`,
      );
    }
  }
  return attachments;
}
