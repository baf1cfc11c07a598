import { type ReactNode, useState } from 'react';
import type { Part, Plan } from '../../../server/model/plan/plan.js';
import { asShareOf } from '../../../server/planner/calibration.js';
import { DATABASE, WEB } from '../../../server/planner/presets.js';
import { currencyOf } from '../../../server/planner/terms.js';
import { FormDialog } from '../../ui/index.js';
import { NumberField } from './number-fields.js';
import type { Draft } from '../state/use-draft.js';

const LEAST_PERCENT = 1;

/** Turns one measured part into web, database and the rest, so that replicas can be tried on real outages. */
export function SplitDialog({
  draft,
  whole,
  history,
  onClose,
}: {
  draft: Draft;
  whole: Part;
  /** That of the plan that `whole` comes from. */
  history: Plan['history'];
  onClose: () => void;
}): ReactNode {
  const [web, setWeb] = useState<number | undefined>(40);
  const [database, setDatabase] = useState<number | undefined>(30);
  const rest = Number((100 - (web ?? 0) - (database ?? 0)).toFixed(6));
  const shares = [web ?? 0, database ?? 0, rest];
  const isValid = shares.every((percent) => percent === 0 || percent >= LEAST_PERCENT);

  function split(): void {
    if (!isValid) return;
    const parts = [WEB, DATABASE, { name: 'Everything else' }].flatMap((part, index) =>
      shares[index] ? asShareOf(whole, shares[index], part) : [],
    );
    draft.change({
      ...draft.plan,
      ...(!currencyOf(draft.plan) && { currency: 'USD' }),
      history,
      shared: undefined,
      parts,
    });
    onClose();
  }

  return (
    <FormDialog
      title="What caused these outages?"
      description="A check sees that a service is down, not why. Estimate the share that a spare server would have covered. The plan starts with one server of each kind, and with assumed prices and failover times."
      submitLabel="Split"
      onSubmit={split}
      onClose={onClose}
      error={isValid ? null : new Error('Give whole percentages that add up to 100 or less.')}
    >
      <div className="field-row">
        <NumberField label="A web server failed" suffix="%" value={web} onChange={setWeb} />
        <NumberField label="The database failed" suffix="%" value={database} onChange={setDatabase} />
      </div>
      {isValid && (
        <p className="muted">
          The other {rest}% are what no replica prevents: bad releases, the network, providers.
        </p>
      )}
    </FormDialog>
  );
}
