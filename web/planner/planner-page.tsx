import type { ReactNode } from 'react';
import { useLocation, useParams } from 'react-router';
import { Badge, ErrorState, LinkButton, LoadingState, Notice, Page, Tabs } from '../ui/index.js';
import { CompareView } from './saved/compare-view.js';
import { DesignView } from './design/design-view.js';
import { isSamePlan, PLANNER_PATH } from './links.js';
import { NinesTable } from './cards/nines-table.js';
import { PlanActions } from './saved/plan-actions.js';
import './planner.css';
import { SavedPlans } from './saved/saved-plans.js';
import { type Draft, useDraft } from './state/use-draft.js';
import { type Start, useStart } from './state/use-start.js';

const VIEWS: { path: string; label: string; render: (draft: Draft, start: Start) => ReactNode }[] = [
  {
    path: '',
    label: 'Design',
    render: (draft, { evidence }) => <DesignView draft={draft} evidence={evidence} />,
  },
  {
    path: 'compare',
    label: 'Compare',
    render: (draft, { plan }) => <CompareView draft={draft} original={plan} />,
  },
  { path: 'saved', label: 'Saved plans', render: () => <SavedPlans /> },
  { path: 'nines', label: 'Nines table', render: ({ plan }) => <NinesTable planTarget={plan.target} /> },
];

function Planner({ start }: { start: Start }): ReactNode {
  const { search, hash } = useLocation();
  const chosen = useParams()['*'];
  const view = VIEWS.find(({ path }) => path === chosen) ?? VIEWS[0]!;
  const draft = useDraft(start.plan);
  const isChanged = !isSamePlan(draft.plan, start.plan);
  const tabs = VIEWS.map(({ path, label }) => ({
    to: `${PLANNER_PATH}${path && '/'}${path}${search}${hash}`,
    label,
    current: path === view.path,
  }));
  const description = (
    <span className="row">
      <span className="plan-name">{draft.plan.name}</span>
      {start.saved && (
        <Badge tone={isChanged ? 'warn' : 'neutral'}>{isChanged ? 'Unsaved changes' : 'Saved'}</Badge>
      )}
    </span>
  );
  return (
    <Page title="Planner" description={description} actions={<PlanActions draft={draft} start={start} />}>
      <Tabs label="Planner views" tabs={tabs} />
      {draft.isDamaged && (
        <Notice tone="warn" title="This link is incomplete">
          The plan in it could not be read, so you see its starting point. Ask for the whole link again.
        </Notice>
      )}
      {view.render(draft, start)}
    </Page>
  );
}

export default function PlannerPage(): ReactNode {
  const { data: start, error, refetch } = useStart();
  if (start) return <Planner start={start} />;
  const startOver = error && <LinkButton to={PLANNER_PATH}>Start from a preset</LinkButton>;
  return (
    <Page title="Planner" actions={startOver}>
      {error ? (
        <ErrorState title="This plan could not be opened" error={error} onRetry={refetch} />
      ) : (
        <LoadingState />
      )}
    </Page>
  );
}
