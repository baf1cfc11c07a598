import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Sla, WEEKDAYS } from '../../../server/model/sla/sla.js';
import { formatDate } from '../../format/time.js';
import { Button, Checkbox, FieldGroup, Segmented, TextField } from '../../ui/index.js';
import { TextInput, toOptions } from '../controls.js';
import type { Binding } from '../form.js';

type Hours = NonNullable<Sla['hours']>;

const OFFICE_HOURS: Hours = { days: WEEKDAYS.slice(0, 5), from: '09:00', to: '17:00', holidays: [] };

/** The browser's field knows neither "9:00" nor "24:00". Until 00:00 means the same as the latter. */
function ClockInput({
  part,
  label,
  hint,
}: {
  part: Binding<string>;
  label: string;
  hint?: string;
}): ReactNode {
  const value = part.value.replace(/^(\d):/, '0$1:').replace(/^24:/, '00:');
  return <TextInput part={{ ...part, value }} label={label} hint={hint} type="time" />;
}

function Holidays({ part }: { part: Binding<string[]> }): ReactNode {
  const [date, setDate] = useState('');
  function add(): void {
    if (date) part.set([...new Set([...part.value, date])].sort());
    setDate('');
  }
  return (
    <div className="stack tight">
      <TextField
        label="Holidays"
        type="date"
        max="9999-12-31"
        hint="The SLA does not cover these days."
        value={date}
        error={part.mistakes[0]?.hint}
        onChange={setDate}
        // A date that was picked and then left would otherwise be lost on saving.
        onBlur={add}
        suffix={
          <Button icon={Plus} onClick={add}>
            Add holiday
          </Button>
        }
      />
      {part.value.length > 0 && (
        <div className="row">
          {part.value.map((holiday) => (
            <Button
              key={holiday}
              size="small"
              aria-label={`Remove ${formatDate(holiday, 'UTC')}`}
              onClick={() => part.set(part.value.filter((other) => other !== holiday))}
            >
              {formatDate(holiday, 'UTC')}
              <X />
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}

function BusinessHours({ hours }: { hours: Binding<Hours> }): ReactNode {
  const days = hours.at('days');
  const { from, to } = hours.value;
  const isOvernight = to !== '' && to !== '00:00' && to.padStart(5, '0') <= from.padStart(5, '0');
  return (
    <>
      <FieldGroup label="Days" error={days.error && 'Tick at least one day.'}>
        <div className="row loose">
          {WEEKDAYS.map((day) => (
            <Checkbox
              key={day}
              label={day[0]!.toUpperCase() + day.slice(1)}
              checked={days.value.includes(day)}
              onChange={(checked) =>
                days.set(WEEKDAYS.filter((one) => (one === day ? checked : days.value.includes(one))))
              }
            />
          ))}
        </div>
      </FieldGroup>
      <div className="field-row">
        <ClockInput part={hours.at('from')} label="Opens at" />
        <ClockInput
          part={hours.at('to')}
          label="Closes at"
          hint={isOvernight ? 'On the next day.' : undefined}
        />
      </div>
      <Holidays part={hours.at('holidays')} />
    </>
  );
}

export function HoursFields({ hours }: { hours: Binding<Sla['hours']> }): ReactNode {
  return (
    <>
      <Segmented
        label="The promise holds"
        options={toOptions({ always: 'Around the clock', business: 'In business hours' })}
        value={hours.value ? 'business' : 'always'}
        onChange={(choice) => hours.set(choice === 'business' ? OFFICE_HOURS : undefined)}
      />
      {hours.value && <BusinessHours hours={hours as Binding<Hours>} />}
    </>
  );
}
