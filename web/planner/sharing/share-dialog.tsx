import type { ReactNode } from 'react';
import type { NewPlanLink, PlanLink } from '../../../server/model/api/plan.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { api, useAction, usePagedApi } from '../../api/index.js';
import { BROWSER_ZONE, formatDateTime } from '../../format/time.js';
import { Button, CopyButton, Dialog, FormError, LoadMore, Notice, Table } from '../../ui/index.js';
import { sharedPlanPath } from '../links.js';

function NewLink({ token }: NewPlanLink): ReactNode {
  const url = location.origin + sharedPlanPath(token);
  return (
    <Notice tone="good" title="Copy the link, as it is shown only once" action={<CopyButton text={url} />}>
      <code className="plan-name">{url}</code>
    </Notice>
  );
}

export function ShareDialog({ plan, onClose }: { plan: Plan; onClose: () => void }): ReactNode {
  const links = usePagedApi<PlanLink>('/plan-links', 'links');
  const share = useAction(() => api<NewPlanLink>('/plan-links', { body: { plan } }));
  const revoke = useAction((id: string) => api(`/plan-links/${id}`, { method: 'DELETE' }), {
    done: 'The link is revoked.',
    toastErrors: true,
  });
  const made = share.data && revoke.variables !== share.data.id ? share.data : null;
  const revokeButton = ({ id, name }: PlanLink): ReactNode => (
    <Button size="small" aria-label={`Revoke the link to ${name}`} onClick={() => revoke.mutate(id)}>
      Revoke
    </Button>
  );
  return (
    <Dialog
      wide
      title="Share this plan"
      description="Whoever has the link can open a copy of this plan without an account, and try changes on it. They see its costs, fees, credits and notes, and nothing else in Nines."
      onClose={onClose}
    >
      <div className="stack">
        {made ? (
          <NewLink {...made} />
        ) : (
          <div className="row">
            <Button variant="primary" busy={share.isPending} onClick={() => share.mutate()}>
              Make a link
            </Button>
          </div>
        )}
        <FormError error={share.error ?? links.error} />
        {Boolean(links.data?.length) && (
          <Table<PlanLink>
            caption="Links that work"
            rows={links.data!}
            rowKey={({ id }) => id}
            columns={[
              { header: 'Shared plan', cell: ({ name }) => <span className="plan-name">{name}</span> },
              {
                header: 'Shared',
                cell: ({ createdAt, createdBy }) =>
                  `${formatDateTime(createdAt, BROWSER_ZONE)} by ${createdBy}`,
              },
              { header: 'Actions', hideHeader: true, align: 'right', cell: revokeButton },
            ]}
          />
        )}
        <LoadMore list={links} />
      </div>
    </Dialog>
  );
}
