import type { ReactNode } from 'react';
import type { Day } from '../../server/model/api/period.js';
import { formatDuration } from '../../server/model/wording/format.js';
import { formatDate } from '../format/time.js';
import { countOf } from '../format/words.js';

/** Less downtime than this in a day gets a milder mark. */
const BRIEF_SECONDS = 300;

type StripDay = Pick<Day, 'date' | 'state' | 'downSeconds'>;

const MARKS = {
  up: 'No downtime',
  brief: 'Down under 5 minutes',
  down: 'Down longer',
  unknown: 'Unknown',
  excluded: 'Not covered',
};

function markOf({ state, downSeconds }: StripDay): keyof typeof MARKS {
  return state === 'down' && downSeconds < BRIEF_SECONDS ? 'brief' : state;
}

function describeDay({ date, state, downSeconds }: StripDay): string {
  return `${formatDate(date, 'UTC')}: ${state === 'down' ? `${formatDuration(downSeconds)} down` : MARKS[state]}`;
}

function summarize(days: StripDay[]): string {
  const count = (state: Day['state']): number => days.filter((day) => day.state === state).length;
  return `Of the last ${countOf(days.length, 'day')}, ${count('down')} had downtime and ${count('up')} were known to have none.`;
}

/** A mark for each day, oldest first. Marks differ in height and outline as well as in colour. */
export function DayStrip({ days }: { days: StripDay[] }): ReactNode {
  return (
    <div
      className="day-strip"
      role="img"
      aria-label={summarize(days)}
      // Worded on demand: formatting thousands of dates at each refresh would make a long list stutter.
      onPointerOver={({ target, currentTarget }) => {
        const day = days[[...currentTarget.children].indexOf(target as Element)];
        if (day) (target as HTMLElement).title = describeDay(day);
      }}
    >
      {days.map((day) => (
        <span key={day.date} className="day-mark" data-mark={markOf(day)} />
      ))}
    </div>
  );
}

export function DayStripLegend(): ReactNode {
  return (
    <ul className="legend plain-list">
      {Object.entries(MARKS).map(([mark, label]) => (
        <li key={mark}>
          <span className="day-mark" data-mark={mark} />
          {label}
        </li>
      ))}
    </ul>
  );
}
