import { Layers, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ServiceEvidence } from '../../../server/model/api/plan.js';
import { Button, Card, Loaded } from '../../ui/index.js';
import { AdviceCard } from '../cards/advice-card.js';
import { Controls } from './controls.js';
import { Diagram } from './diagram.js';
import { EvidenceCard } from '../cards/evidence-card.js';
import { GridCard } from '../cards/grid-card.js';
import { MinutesCard } from '../cards/minutes-card.js';
import { PartDialog, type PartTarget } from './part-dialog.js';
import { PartsCard } from './parts-card.js';
import { SharedDialog } from './shared-dialog.js';
import { SpreadCard } from '../cards/spread-card.js';
import type { Draft } from '../state/use-draft.js';
import { usePlanner } from '../state/use-planner.js';
import { Verdict } from '../cards/verdict.js';

export function DesignView({ draft, evidence }: { draft: Draft; evidence?: ServiceEvidence }): ReactNode {
  const { plan } = draft;
  // Two workers, so that the verdict never waits for the grid and the advice.
  const answer = usePlanner('answer', plan);
  const analysis = usePlanner('analysis', plan);
  const [edited, setEdited] = useState<PartTarget | null>(null);
  const [isEditingShared, setEditingShared] = useState(false);
  const editShared = (): void => setEditingShared(true);
  const add = (
    <Button size="small" icon={Plus} onClick={() => setEdited({ inside: [] })}>
      Add a part
    </Button>
  );
  return (
    <>
      <Card>
        <Verdict answer={answer} />
      </Card>
      {evidence && <EvidenceCard evidence={evidence} draft={draft} />}
      <div className="plan-workbench">
        <Controls draft={draft} answer={answer.data?.result} />
        <Card
          title="Architecture"
          subtitle="What has to work, and how long does each part keep you down in an average month?"
          actions={add}
        >
          <Diagram
            plan={plan}
            contributors={answer.data?.result.contributors}
            onEdit={(path) => setEdited({ path })}
          />
        </Card>
      </div>
      <div className="columns">
        <GridCard draft={draft} analysis={analysis} />
        <AdviceCard draft={draft} analysis={analysis} />
      </div>
      {!answer.error && (
        <Loaded query={answer}>
          {({ plan: evaluated, result }) => (
            <div className="columns">
              <MinutesCard answer={result} />
              <SpreadCard plan={evaluated} answer={result} evidence={evidence} />
            </div>
          )}
        </Loaded>
      )}
      <PartsCard
        draft={draft}
        onEdit={setEdited}
        onEditShared={editShared}
        actions={
          <div className="row">
            <Button size="small" icon={Layers} onClick={editShared}>
              Shared causes
            </Button>
            {add}
          </div>
        }
      />
      {isEditingShared && <SharedDialog draft={draft} onClose={() => setEditingShared(false)} />}
      {edited && <PartDialog draft={draft} target={edited} onClose={() => setEdited(null)} />}
    </>
  );
}
