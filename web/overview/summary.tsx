import type { ReactNode } from 'react';
import type { Concern, Overview } from '../../server/model/api/service.js';
import { countOf } from '../format/words.js';
import { Card, Headline, Stat, Stats, type Tone, useUrlState } from '../ui/index.js';

const areOrIs = (count: number): string => (count === 1 ? 'is' : 'are');

function describePromises({ services, down, missed, atRisk }: Overview): string {
  const ofAll = `of ${countOf(services, 'promise')} ${areOrIs(missed || atRisk)}`;
  if (missed > 0 && atRisk > 0)
    return `${missed} ${ofAll} missed, and ${atRisk} more ${areOrIs(atRisk)} at risk.`;
  if (missed > 0) return `${missed} ${ofAll} missed.`;
  if (atRisk > 0) return `${atRisk} ${ofAll} at risk.`;
  return down > 0 ? 'No budget is overspent so far.' : 'No promise is in danger.';
}

function describeNow({ down, unknown }: Overview): string {
  if (down > 0) return `${countOf(down, 'service')} ${areOrIs(down)} down right now.`;
  if (unknown > 0) return `The status of ${countOf(unknown, 'service')} is unknown right now.`;
  // Some may be paused, so it cannot be said that all are up.
  return 'No service is down right now.';
}

function toneOf({ services, down, missed, atRisk, unknown }: Overview): Tone {
  if (down > 0 || missed > 0) return 'bad';
  if (atRisk > 0) return 'warn';
  return unknown === services ? 'neutral' : 'good';
}

interface CountProps {
  label: string;
  count: number;
  /** Without one, it counts every service. */
  concern?: Concern;
  tone?: Tone;
}

/** Pressing a count shows the services behind it, and pressing it again shows all. */
function Count({ label, count, concern, tone }: CountProps): ReactNode {
  const [chosen, choose] = useUrlState('concern', '', ['search', 'tag', 'show']);
  const isChosen = chosen === concern;
  const button = (
    <button
      type="button"
      className="overview-count"
      aria-label={concern ? `${label}: ${count}. Show only these` : `${label}: ${count}. Show all`}
      aria-pressed={concern && isChosen}
      onClick={() => choose(isChosen ? '' : (concern ?? ''))}
    >
      {count.toLocaleString('en')}
    </button>
  );
  return <Stat label={label} value={button} tone={count > 0 ? tone : undefined} />;
}

export function Summary({ overview }: { overview: Overview }): ReactNode {
  const { services, down, unknown, atRisk, missed } = overview;
  const [first, second] =
    down > 0 || unknown === services ? [describeNow, describePromises] : [describePromises, describeNow];
  return (
    <Card className="overview-summary">
      <Headline tone={toneOf(overview)} sentence={first(overview)}>
        {second(overview)}
      </Headline>
      <Stats>
        <Count label="Services" count={services} />
        <Count label="Missed" count={missed} concern="missed" tone="bad" />
        <Count label="Down" count={down} concern="down" tone="bad" />
        <Count label="At risk" count={atRisk} concern="at-risk" tone="warn" />
        {unknown > 0 && <Count label="Unknown" count={unknown} concern="unknown" />}
      </Stats>
    </Card>
  );
}
