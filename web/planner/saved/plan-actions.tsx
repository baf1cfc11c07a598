import { Activity, Coins, FileCode, Link, Share2, Undo2 } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { PRESETS } from '../../../server/planner/presets.js';
import { useSession } from '../../accounts/session.js';
import { withQuery } from '../../api/index.js';
import { Button, CopyButton, FormDialog, Menu, Select } from '../../ui/index.js';
import { encodePlan, planFromServicePath, PLANNER_PATH } from '../links.js';
import { SaveDialog, useServiceOptions } from './save-dialog.js';
import { TermsDialog } from '../design/terms-dialog.js';
import { BriefButton } from '../sharing/brief-button.js';
import { ShareDialog } from '../sharing/share-dialog.js';
import type { Draft } from '../state/use-draft.js';
import type { Start } from '../state/use-start.js';

// The YAML library is large, and few people ask for it.
const YamlDialog = lazy(() => import('../design/yaml-dialog.js'));

const PRESET_ITEMS = PRESETS.map(({ key, plan }) => ({
  label: plan.name,
  to: withQuery(PLANNER_PATH, { preset: key }),
}));

function ServiceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const options = useServiceOptions();
  const [chosen, setChosen] = useState('');
  const key = chosen || options[0]?.value;
  function open(): void {
    onClose();
    if (key) void navigate(planFromServicePath(key));
  }
  return (
    <FormDialog
      title="Plan from a service"
      description="The plan starts from that service's own outages."
      submitLabel="Open"
      onSubmit={open}
      onClose={onClose}
    >
      <Select label="Service" options={options} value={key ?? ''} onChange={setChosen} />
    </FormDialog>
  );
}

/** Remembers the version on which changes began, so that a refresh meanwhile cannot hide someone else's save. */
function useBaseVersion(
  { saved }: Start,
  hasChanges: boolean,
): [number | undefined, (saved: Start['saved']) => void] {
  const [base, setBase] = useState(saved);
  if (saved !== base && (saved?.id !== base?.id || !hasChanges)) setBase(saved);
  return [base?.version, setBase];
}

export function PlanActions({ draft, start }: { draft: Draft; start: Start }): ReactNode {
  const { pathname, search, hash } = useLocation();
  const canSave = useSession().can('editor');
  const [dialog, setDialog] = useState<'service' | 'terms' | 'yaml' | 'save' | 'share' | null>(null);
  const hasChanges = draft.plan !== start.plan;
  const [version, rebase] = useBaseVersion(start, hasChanges);
  const onClose = (): void => setDialog(null);
  // A fit changes with each outage, so a link to one carries the numbers that its sender saw.
  const isLiveFit = !hasChanges && !start.saved && start.evidence;
  const fragment = isLiveFit ? `${hash ? `${hash}&` : '#'}plan=${encodePlan(draft.plan)}` : hash;
  return (
    <>
      <Menu
        label="Start from"
        showLabel
        items={[
          ...PRESET_ITEMS,
          { label: "A service's outages…", icon: Activity, onSelect: () => setDialog('service') },
        ]}
      />
      <CopyButton icon={Link} label="Copy link" text={location.origin + pathname + search + fragment} />
      {pathname !== `${PLANNER_PATH}/compare` && <BriefButton plan={draft.plan} />}
      {canSave && (
        <Button icon={Share2} onClick={() => setDialog('share')}>
          Share
        </Button>
      )}
      {canSave && (
        <Button variant="primary" onClick={() => setDialog('save')}>
          Save
        </Button>
      )}
      <Menu
        size="small"
        label="More about this plan"
        items={[
          { label: 'Name, terms and credits', icon: Coins, onSelect: () => setDialog('terms') },
          { label: 'Import or export YAML', icon: FileCode, onSelect: () => setDialog('yaml') },
          hasChanges && { label: 'Discard changes', icon: Undo2, to: pathname + search },
        ]}
      />
      {dialog === 'service' && <ServiceDialog onClose={onClose} />}
      {dialog === 'share' && <ShareDialog plan={draft.plan} onClose={onClose} />}
      {dialog === 'terms' && <TermsDialog draft={draft} onClose={onClose} />}
      {dialog === 'save' && (
        <SaveDialog plan={draft.plan} {...{ start, version, onClose }} onSaved={rebase} />
      )}
      <Suspense>{dialog === 'yaml' && <YamlDialog draft={draft} onClose={onClose} />}</Suspense>
    </>
  );
}
