import { Archive, ArchiveRestore, Pause, Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ServiceView } from '../../server/model/api/service.js';
import { api, useAction } from '../api/index.js';
import { Button, FormDialog, toast } from '../ui/index.js';

const DONE = {
  pause: 'Paused',
  resume: 'Checks have started again',
  archive: 'Archived',
  restore: 'Restored',
};
type Action = keyof typeof DONE;

const QUESTIONS = {
  pause: {
    label: 'Pause',
    description:
      'Nothing is checked until you resume, and that time is unknown. For planned work, start maintenance instead.',
  },
  archive: {
    label: 'Archive',
    description:
      'Checks and alerts stop, and it leaves the overview. Its history and statements are kept, and you can restore it.',
  },
};

/** These take effect at once, with no need to save. */
export function ServiceActions({
  service,
  onDone,
}: {
  service: ServiceView;
  onDone(): Promise<unknown>;
}): ReactNode {
  const [asked, setAsked] = useState<keyof typeof QUESTIONS | null>(null);
  const act = useAction(
    async (action: Action) => {
      await api(`/services/${service.key}/${action}`, { method: 'POST' });
      await onDone();
      setAsked(null);
      toast(DONE[action]);
    },
    { toastErrors: true },
  );
  if (service.archived) {
    return (
      <Button icon={ArchiveRestore} busy={act.isPending} onClick={() => act.mutate('restore')}>
        Restore
      </Button>
    );
  }
  return (
    <>
      {service.source === 'api' && (
        <Button
          icon={service.paused ? Play : Pause}
          onClick={() => (service.paused ? act.mutate('resume') : setAsked('pause'))}
        >
          {service.paused ? 'Resume' : 'Pause'}
        </Button>
      )}
      {service.source !== 'file' && (
        <Button icon={Archive} onClick={() => setAsked('archive')}>
          Archive
        </Button>
      )}
      {asked && (
        <FormDialog
          title={`${QUESTIONS[asked].label} ${service.name}?`}
          description={QUESTIONS[asked].description}
          submitLabel={QUESTIONS[asked].label}
          danger={asked === 'archive'}
          busy={act.isPending}
          onSubmit={() => act.mutate(asked)}
          onClose={() => setAsked(null)}
        />
      )}
    </>
  );
}
