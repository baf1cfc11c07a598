import { reportedPeriods } from '../../notify/compose/topics/report.js';
import type { Attachment } from '../../notify/smtp/send.js';
import { messageOf } from '../../model/base/errors.js';
import type { Context } from '../context.js';
import { renderServiceStatement } from '../statements/render.js';
import type { ComposedMessage } from './compose-message.js';

/** A statement that cannot be drawn is left out, as the mail may carry an outage too, and links to the statements. */
export async function statementsOf(context: Context, { about }: ComposedMessage): Promise<Attachment[]> {
  if (!about) return [];
  const attachments: Attachment[] = [];
  const { key } = about.facts;
  for (const { id } of reportedPeriods(about.alerts, about.facts)) {
    try {
      const { name, type, content } = await renderServiceStatement(context, {
        key,
        periodId: id,
        format: 'pdf',
      });
      attachments.push({ filename: name, contentType: type, content });
    } catch (error) {
      context.log.error(
        { cause: messageOf(error) },
        `The statement of ${key} for ${id} could not be attached.`,
      );
    }
  }
  return attachments;
}
