import type { ReactNode } from 'react';
import type { Overview } from '../../server/model/api/service.js';
import { countOf } from '../format/words.js';
import { Card, Headline, Stat, Stats, type Tone } from '../ui/index.js';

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
        <Stat label="Services" value={services.toLocaleString('en')} />
        <Stat label="Down" value={down} tone={down > 0 ? 'bad' : undefined} />
        <Stat label="Missed" value={missed} tone={missed > 0 ? 'bad' : undefined} />
        <Stat label="At risk" value={atRisk} tone={atRisk > 0 ? 'warn' : undefined} />
      </Stats>
    </Card>
  );
}
