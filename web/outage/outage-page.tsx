import { Tag } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import type { OutageDetail } from '../../server/model/api/outage.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { useSession } from '../accounts/session.js';
import { AcknowledgeButton } from '../alerts/acknowledge-button.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { OutageCostCard } from '../credits/outage-cost-card.js';
import { formatDateTime } from '../format/time.js';
import { outagePath, servicePath } from '../service/paths.js';
import { PendingPage } from '../shell/pending-page.js';
import { NoticeButton } from '../status/notice-dialogs.js';
import { Badge, Button, Page } from '../ui/index.js';
import { AdjustmentsCard } from './adjustments-card.js';
import { EvidenceCard } from './evidence-card.js';
import { NotesCard } from './notes-card.js';
import { OutageSummary } from './outage-summary.js';
import './outage.css';
import { ReclassifyDialog } from './reclassify-dialog.js';
import { TimelineCard } from './timeline-card.js';

export default function OutagePage(): ReactNode {
  const { key = '', id = '' } = useParams();
  const mayEdit = useSession().can('editor');
  const [reclassifying, setReclassifying] = useState(false);
  const query = useApi<OutageDetail>(outagePath(key, id), { refreshMs: LIVE_MS });
  const name = useApi<ServiceView>(servicePath(key)).data?.name ?? key;
  const back = { to: servicePath(key), label: name };
  const outage = query.data;
  if (!outage) return <PendingPage noun="Outage" query={query} back={back} />;

  const path = outagePath(key, outage.id);
  const isOngoing = outage.end === null;
  const actions = (
    <>
      {isOngoing && <AcknowledgeButton serviceKey={key} />}
      {mayEdit && <NoticeButton service={{ key, name }} isOver={!isOngoing} />}
      {mayEdit && (
        <Button icon={Tag} onClick={() => setReclassifying(true)}>
          Reclassify
        </Button>
      )}
    </>
  );

  return (
    <Page
      title={`Outage on ${formatDateTime(outage.start, outage.timezone)}`}
      description={`Times are in ${outage.timezone}.`}
      back={back}
      badge={<Badge tone={isOngoing ? 'bad' : 'neutral'}>{isOngoing ? 'Ongoing' : 'Ended'}</Badge>}
      actions={actions}
    >
      <OutageSummary serviceKey={key} outage={outage} />
      <OutageCostCard path={path} isOngoing={isOngoing} />
      <div className="outage-columns">
        <div className="stack">
          <TimelineCard serviceKey={key} outage={outage} />
          <EvidenceCard serviceKey={key} outage={outage} />
        </div>
        <div className="stack">
          <AdjustmentsCard serviceKey={key} outage={outage} />
          <NotesCard path={path} outage={outage} />
        </div>
      </div>
      {reclassifying && (
        <ReclassifyDialog path={path} outage={outage} onClose={() => setReclassifying(false)} />
      )}
    </Page>
  );
}
