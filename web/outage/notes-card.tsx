import { useState, type FormEvent, type ReactNode } from 'react';
import type { OutageDetail } from '../../server/model/api/outage.js';
import { useSession } from '../accounts/session.js';
import { api, useAction } from '../api/index.js';
import { formatDateTime } from '../format/time.js';
import { Button, Card, TextArea } from '../ui/index.js';

function NoteForm({ path }: { path: string }): ReactNode {
  const [text, setText] = useState('');
  const add = useAction(() => api(`${path}/notes`, { body: { text } }), { onSuccess: () => setText('') });

  function submit(event: FormEvent): void {
    event.preventDefault();
    add.mutate();
  }

  return (
    <form className="stack tight" onSubmit={submit}>
      <TextArea
        label="New note"
        hideLabel
        placeholder="The cause, the fix, a link to the post-mortem…"
        value={text}
        onChange={setText}
        error={add.fields.text ?? add.error?.message}
      />
      <Button type="submit" busy={add.isPending}>
        Add note
      </Button>
    </form>
  );
}

export function NotesCard({ path, outage }: { path: string; outage: OutageDetail }): ReactNode {
  const mayEdit = useSession().can('editor');
  return (
    <Card title="Notes" subtitle={outage.notes.length === 0 && 'Nobody has written one yet.'}>
      {outage.notes.length > 0 && (
        <ol className="outage-entries plain-list">
          {outage.notes.map(({ id, text, author, createdAt }) => (
            <li key={id}>
              <p className="pre-line">{text}</p>
              <p className="muted small">
                {author} · {formatDateTime(createdAt, outage.timezone)}
              </p>
            </li>
          ))}
        </ol>
      )}
      {mayEdit && <NoteForm path={path} />}
    </Card>
  );
}
