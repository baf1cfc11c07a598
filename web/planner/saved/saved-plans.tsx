import { Save, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import type { SavedPlan } from '../../../server/model/api/plan.js';
import { useSession } from '../../accounts/session.js';
import { api, useAction, usePagedApi } from '../../api/index.js';
import { BROWSER_ZONE, formatDateTime } from '../../format/time.js';
import { servicePath } from '../../service/paths.js';
import {
  Card,
  type Column,
  EmptyState,
  ActionDialog,
  IconButton,
  Loaded,
  LoadMore,
  Table,
} from '../../ui/index.js';
import { PLANNER_PATH, savedPlanPath } from '../links.js';

const COLUMNS: Column<SavedPlan>[] = [
  {
    header: 'Plan',
    cell: ({ id, plan }) => (
      <Link className="plan-name" to={savedPlanPath(id)}>
        {plan.name}
      </Link>
    ),
  },
  { header: 'Target', align: 'right', cell: ({ plan }) => `${plan.target}%` },
  { header: 'Service', cell: ({ service }) => service && <Link to={servicePath(service)}>{service}</Link> },
  {
    header: 'Saved',
    hideOnPhone: true,
    cell: ({ updatedAt, updatedBy }) => `${formatDateTime(updatedAt, BROWSER_ZONE)} by ${updatedBy}`,
  },
];

function DeleteDialog({ saved, onClose }: { saved: SavedPlan; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const isOpen = useSearchParams()[0].get('id') === saved.id;
  const remove = useAction(
    async () => {
      await api(`/plans/${saved.id}`, { method: 'DELETE', headers: { 'If-Match': `"${saved.version}"` } });
      if (isOpen) await navigate(`${PLANNER_PATH}/saved`, { replace: true });
    },
    { done: 'The plan is deleted.', onSuccess: onClose },
  );
  return (
    <ActionDialog
      danger
      title={`Delete "${saved.plan.name}"?`}
      description="Links to it will stop working. This cannot be undone."
      submitLabel="Delete"
      action={remove}
      onClose={onClose}
    />
  );
}

export function SavedPlans(): ReactNode {
  const list = usePagedApi<SavedPlan>('/plans', 'plans');
  const canEdit = useSession().can('editor');
  const [doomed, setDoomed] = useState<SavedPlan | null>(null);
  const actions: Column<SavedPlan> = {
    header: 'Actions',
    hideHeader: true,
    align: 'right',
    cell: (saved) => (
      <IconButton
        size="small"
        icon={Trash2}
        label={`Delete ${saved.plan.name}`}
        onClick={() => setDoomed(saved)}
      />
    ),
  };
  const empty = (
    <EmptyState icon={Save} title="No plan is saved yet">
      A saved plan is there for the whole team, and can stand as the design of a service.
    </EmptyState>
  );
  return (
    <Card title="Saved plans" subtitle={`Times are in ${BROWSER_ZONE}.`}>
      <Loaded query={list}>
        {(plans) => (
          <Table
            caption="Saved plans"
            rows={plans}
            rowKey={({ id }) => id}
            columns={canEdit ? [...COLUMNS, actions] : COLUMNS}
            empty={empty}
          />
        )}
      </Loaded>
      <LoadMore list={list} />
      {doomed && <DeleteDialog saved={doomed} onClose={() => setDoomed(null)} />}
    </Card>
  );
}
