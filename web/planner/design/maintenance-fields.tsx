import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Maintenance } from '../../../server/model/plan/plan.js';
import { Button, FieldGroup, Switch, TextField } from '../../ui/index.js';
import { DurationField, NumberField } from './number-fields.js';
import type { PartFieldsProps } from './part-fields.js';
import type { ErrorOf } from '../state/use-plan-form.js';

interface WindowProps {
  window: Maintenance;
  /** Null removes it. */
  onChange: (window: Maintenance | null) => void;
  errorOf: ErrorOf;
}

function Window({ window, onChange, errorOf }: WindowProps): ReactNode {
  const set = (fields: Partial<Maintenance>): void => onChange({ ...window, ...fields });
  return (
    <div className="plan-option">
      <div className="field-row">
        <TextField
          label="What for"
          value={window.name ?? ''}
          onChange={(name) => set({ name: name || undefined })}
          error={errorOf('name')}
        />
        <NumberField
          label="Times a month"
          value={window.perMonth}
          onChange={(perMonth) => set({ perMonth })}
          error={errorOf('perMonth')}
        />
        <DurationField
          label="Takes"
          value={window.duration}
          onChange={(duration) => set({ duration })}
          error={errorOf('duration')}
        />
      </div>
      <div className="plan-window-foot">
        <Switch
          label="One replica at a time"
          checked={Boolean(window.rolling)}
          onChange={(rolling) => set({ rolling })}
        />
        {(window.rolling || errorOf('switchover')) && (
          <DurationField
            label="It still stops for"
            value={window.switchover ?? '0s'}
            onChange={(switchover) => set({ switchover })}
            error={errorOf('switchover')}
          />
        )}
        <Button variant="ghost" size="small" icon={Trash2} onClick={() => onChange(null)}>
          Remove
        </Button>
      </div>
    </div>
  );
}

export function MaintenanceFields({ part: { maintenance = [] }, set, errorOf }: PartFieldsProps): ReactNode {
  const put = (windows: Maintenance[]): void =>
    set({ maintenance: windows.length > 0 ? windows : undefined });
  return (
    <FieldGroup label="Maintenance" error={errorOf('maintenance')}>
      <div className="stack tight">
        {maintenance.map((window, index) => (
          <Window
            key={index}
            window={window}
            onChange={(changed) =>
              put(maintenance.flatMap((one, at) => (at === index ? (changed ?? []) : one)))
            }
            errorOf={(...field) => errorOf('maintenance', index, ...field)}
          />
        ))}
        <Button
          size="small"
          icon={Plus}
          onClick={() => put([...maintenance, { name: 'Patches', perMonth: 1, duration: '10m' }])}
        >
          Add maintenance
        </Button>
      </div>
    </FieldGroup>
  );
}
