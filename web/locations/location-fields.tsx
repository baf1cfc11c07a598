import type { ReactNode } from 'react';
import type { LocationList } from '../../server/model/api/locations.js';
import { HOME, majorityOf, placementOf } from '../../server/model/location/placement.js';
import type { Monitor } from '../../server/model/monitor/monitor.js';
import { useApi } from '../api/index.js';
import type { Binding } from '../editor/form.js';
import { Section } from '../editor/layout.js';
import { Checkbox, FieldGroup, Select } from '../ui/index.js';

function QuorumSelect({ part, count }: { part: Binding<number | undefined>; count: number }): ReactNode {
  const fixed = Array.from({ length: count }, (_, index) => ({
    value: String(index + 1),
    label: `${index + 1} of ${count}`,
  }));
  return (
    <div className="field-row">
      <Select
        label="Down when it fails from"
        hint="A failure that fewer locations see costs no budget."
        options={[{ value: '', label: `A majority: ${majorityOf(count)} of ${count}` }, ...fixed]}
        value={String(part.value ?? '')}
        error={part.error}
        onChange={(next) => part.set(next === '' ? undefined : Number(next))}
      />
    </div>
  );
}

/** Shown only once there is a location besides home. */
export function LocationFields({ monitor }: { monitor: Binding<Monitor> }): ReactNode {
  const known = useApi<LocationList>('/locations').data?.locations ?? [];
  const [locations, quorum] = [monitor.at('locations'), monitor.at('quorum')];
  const chosen = placementOf(monitor.value).locations;
  const names = new Map(known.map(({ key, name }) => [key, name]));
  const keys = [...new Set([...names.keys(), ...chosen])];
  if (known.length === 0 || keys.length === 1) return null;

  function toggle(key: string, isOn: boolean): void {
    const next = keys.filter((one) => (one === key ? isOn : chosen.includes(one)));
    locations.set(next.join() === HOME ? undefined : next);
    if (next.length < Math.max(2, quorum.value ?? 0)) quorum.set(undefined);
  }
  return (
    <Section title="Locations" parts={[locations, quorum]}>
      <FieldGroup label="Check from" error={locations.mistakes[0]?.hint}>
        {keys.map((key) => (
          <Checkbox
            key={key}
            label={names.get(key) ?? `${key} (removed)`}
            checked={chosen.includes(key)}
            disabled={chosen.join() === key}
            onChange={(isOn) => toggle(key, isOn)}
          />
        ))}
      </FieldGroup>
      {chosen.length > 1 && <QuorumSelect part={quorum} count={chosen.length} />}
    </Section>
  );
}
