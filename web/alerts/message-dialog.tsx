import type { ReactNode } from 'react';
import type { OutboxDetail } from '../../server/model/api/alerts.js';
import type { Letter } from '../../server/model/notify/letter.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { BROWSER_ZONE, formatDateTime } from '../format/time.js';
import { countOf } from '../format/words.js';
import { CopyButton, Dialog, Facts, LinkButton, Loaded, Notice } from '../ui/index.js';
import { addresseesOf, MessageState, titleOf } from './message-state.js';

const at = (time: string): string =>
  `${formatDateTime(time, BROWSER_ZONE, { seconds: true })} (${BROWSER_ZONE})`;

/** The link of an invitation or a reset is for someone else, so it is offered to copy, not to follow. */
function Action({
  action,
  isPersonal,
}: {
  action: NonNullable<Letter['action']>;
  isPersonal: boolean;
}): ReactNode {
  if (isPersonal) {
    return (
      <>
        <p className="mono small">{action.url}</p>
        <div className="row">
          <CopyButton text={action.url} />
        </div>
      </>
    );
  }
  // Only the path, as Nines may have had another address when the mail was written.
  const { pathname, search } = new URL(action.url);
  return (
    <div className="row">
      <LinkButton to={pathname + search}>{action.label}</LinkButton>
    </div>
  );
}

function LetterView({ letter, isPersonal }: { letter: Letter; isPersonal: boolean }): ReactNode {
  return (
    <article className="outbox-letter stack" data-tone={letter.tone}>
      <h3 className="outbox-headline">{letter.headline}</h3>
      {letter.paragraphs.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      {letter.action && <Action action={letter.action} isPersonal={isPersonal} />}
      {letter.sections.map(({ title, rows }) => (
        <section key={title} className="stack tight">
          <h4>{title}</h4>
          <Facts facts={rows.map(({ label, value }) => [label, value])} />
        </section>
      ))}
      <p className="muted small">{letter.footer}</p>
    </article>
  );
}

function whyUnwritten({ service, events, digestId }: OutboxDetail): string {
  if (digestId !== null) return 'It came in a storm of messages, so a digest speaks for it.';
  return service || events.includes('digest')
    ? 'It is written when its turn comes, with the figures of that moment. Further alerts may still join it.'
    : 'It cannot be read, as it was encrypted under another secret key.';
}

function Message({ message }: { message: OutboxDetail }): ReactNode {
  const { letter, error, attempts, nextAttemptAt, sentAt, status } = message;
  return (
    <>
      <Facts
        facts={[
          ['Subject', titleOf(message)],
          ['State', <MessageState key="state" message={message} />],
          ['To', addresseesOf(message)],
          ['Raised', at(message.createdAt)],
          ['Sent', status !== 'kept' && sentAt && at(sentAt)],
          ['Answer', message.answer],
        ]}
      />
      {error && (
        <Notice
          tone={status === 'failed' ? 'bad' : 'warn'}
          title={`Not delivered to ${message.pending.join(', ')} after ${countOf(attempts, 'attempt')}`}
        >
          <p>{error}</p>
          {nextAttemptAt && <p>The next is at {at(nextAttemptAt)}.</p>}
        </Notice>
      )}
      {letter ? (
        <LetterView
          letter={letter}
          isPersonal={message.service === null && !message.events.includes('digest')}
        />
      ) : (
        <p className="muted">{whyUnwritten(message)}</p>
      )}
    </>
  );
}

export function MessageDialog({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useApi<OutboxDetail>(`/outbox/${encodeURIComponent(id)}`, { refreshMs: LIVE_MS });
  return (
    <Dialog title={query.data?.channel === 'mail' ? 'Mail' : 'Message'} onClose={onClose} wide>
      <Loaded query={query}>{(message) => <Message message={message} />}</Loaded>
    </Dialog>
  );
}
