// The planner on one shared plan, for someone who has no account. It reads that plan and nothing else.
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { Plan } from '../../../server/model/plan/plan.js';
import { ApiError, useApi } from '../../api/index.js';
import { ErrorState, LinkButton, LoadingState, Logo, Page, StandalonePage } from '../../ui/index.js';
import { DesignView } from '../design/design-view.js';
import { sharedPlanPath } from '../links.js';
import '../planner.css';
import { useDraft } from '../state/use-draft.js';

function SharedPlan({ plan, token }: { plan: Plan; token: string }): ReactNode {
  const { compareWith, ...draft } = useDraft(plan);
  const undo = draft.plan !== plan && (
    <LinkButton icon={Undo2} to={sharedPlanPath(token)}>
      Back to the plan as it was shared
    </LinkButton>
  );
  return (
    <Page
      title={plan.name}
      description="An availability plan that was shared with you. Try any change: it stays in your browser."
      actions={undo}
    >
      <DesignView draft={draft} />
    </Page>
  );
}

export default function SharedPlanPage(): ReactNode {
  const { token = '' } = useParams();
  const { data, error, refetch } = useApi<{ plan: Plan }>(`/shared-plans/${encodeURIComponent(token)}`);
  if (error instanceof ApiError && error.status === 404) {
    return (
      <StandalonePage title="This plan is not shared">
        <p className="muted">{error.message}</p>
      </StandalonePage>
    );
  }
  const waiting = error ? (
    <ErrorState title="This plan could not be opened" error={error} onRetry={refetch} />
  ) : (
    <LoadingState />
  );
  return (
    <main className="shell-main stack">
      <Logo />
      {data ? <SharedPlan plan={data.plan} token={token} /> : waiting}
    </main>
  );
}
