import type { Actor, Role } from '../../model/base/actor.js';
import { type Invited, ROLE_RIGHTS } from '../../model/api/account.js';
import { ConflictError } from '../../model/base/errors.js';
import { deleteLinks } from '../../store/accounts/account-links.js';
import { findAccount, insertAccount, updateAccount } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { hasMailServer } from '../outbox/mail-settings.js';
import { queueMail } from '../outbox/queue-mail.js';
import type { Context } from '../context.js';
import { issueLink } from './issue-link.js';
import { toPerson } from './people.js';
import { changingAccounts } from './transaction.js';

/** Inviting an address again replaces its earlier invitation. */
export function invite(
  context: Context,
  actor: Actor,
  { email, role }: { email: string; role: Role },
): Promise<Invited> {
  return changingAccounts(context, async (tx) => {
    const at = context.now();
    const earlier = await findAccount(tx, { email });
    if (earlier && !earlier.invited) throw new ConflictError(`${email} has an account already.`);
    const account = earlier
      ? await updateAccount(tx, earlier.id, { role })
      : await insertAccount(tx, {
          email,
          name: email,
          role,
          passwordHash: null,
          invited: true,
          createdAt: at,
        });
    await deleteLinks(tx, account.id);
    const link = await issueLink(context, tx, 'invitation', account.id);
    await queueMail(context, tx, {
      event: 'invitation',
      to: email,
      subject: 'You are invited to Nines',
      paragraphs: [
        `${actor.name} invites you to Nines, which shows whether your services keep their availability promises.`,
        `Your role is ${role}, so you can ${ROLE_RIGHTS[role]}. The link works once, within 7 days.`,
      ],
      action: { label: 'Accept the invitation', url: link },
    });
    await recordAudit(tx, { at, actor, action: 'account.invite', subject: email, detail: `As ${role}.` });
    return { person: toPerson(account), link, hasMailServer: await hasMailServer({ ...context, db: tx }) };
  });
}
