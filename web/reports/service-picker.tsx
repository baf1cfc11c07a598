import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ServiceList, ServiceView } from '../../server/model/api/service.js';
import { useApi, withQuery } from '../api/index.js';
import { useDebounced } from '../overview/use-debounced.js';
import { Select, TextField } from '../ui/index.js';

const MAX_OPTIONS = 100;

interface PickerProps {
  value: string;
  current: ServiceView | undefined;
  onChange: (key: string) => void;
}

function useServices(search: string, archived: boolean): ServiceList | undefined {
  const path = withQuery('/services', { order: 'name', limit: MAX_OPTIONS, search, archived });
  return useApi<ServiceList>(path, { keepPrevious: true }).data;
}

/** Archived services are offered too, as their statements are still owed. A long list gains a search field. */
export function ServicePicker({ value, current, onChange }: PickerProps): ReactNode {
  const [typed, setTyped] = useState('');
  const search = useDebounced(typed, 250);
  const lists = [useServices(search, false), useServices(search, true)];
  const found = lists.flatMap((list) => list?.services ?? []);
  const services = current && !found.some(({ key }) => key === current.key) ? [current, ...found] : found;
  const options = services.map(({ key, name, archived }) => ({
    value: key,
    label: archived ? `${name} (archived)` : name,
  }));
  if (options.length === 0 && !typed) return null;
  if (!services.some(({ key }) => key === value)) options.unshift({ value, label: 'Choose a service' });

  return (
    <div className="reports-picker">
      <Select label="Service" value={value} onChange={onChange} options={options} />
      {(typed || search || lists.some((list) => list?.next)) && (
        <TextField label="Narrow the list" type="search" icon={Search} value={typed} onChange={setTyped} />
      )}
    </div>
  );
}
