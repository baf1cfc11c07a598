import { type ReactNode, useState } from 'react';
import type { LocationGrid } from '../../server/model/api/locations.js';
import { Select } from '../ui/index.js';

/** Which location's checks of a monitor to show, and the control that chooses. With one location there is neither. */
export function useLocationChoice(
  grid: LocationGrid | undefined,
  monitorKey: string | undefined,
): [location: string | undefined, control: ReactNode] {
  const [asked, ask] = useState('');
  const cells = grid?.monitors.find(({ key }) => key === monitorKey)?.locations ?? [];
  const options = (grid?.locations ?? [])
    .filter(({ key }) => cells.some(({ location }) => location === key))
    .map(({ key, name }) => ({ value: key, label: `From ${name}` }));
  if (options.length < 2) return [undefined, null];
  const { value } = options.find((option) => option.value === asked) ?? options[0]!;
  return [
    value,
    <Select key="location" label="Location" hideLabel value={value} onChange={ask} options={options} />,
  ];
}
