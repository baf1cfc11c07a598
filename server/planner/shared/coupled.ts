// The outages of the units that shared causes tie together, as one cause that is independent of the rest.
import { atLeastAsLong, causeOf } from '../counting.js';
import { type Blame, type Cause, type FixedOutages, fromFixed, type Outages } from '../outages.js';
import type { System } from '../system.js';
import { shortageBlame } from './blame.js';
import { jointFailovers, type JointState } from './joint-failovers.js';
import { Situations } from './situations.js';
import { tabulate } from './tabulate.js';

/** The rate of outages is read from the slope of `lasting` over this many minutes. */
const SLOPE_MINUTES = 1e-4;

export interface Coupled {
  situations: Situations;
  joint: { states: JointState[]; isSolved: boolean };
  /** With the outages that are too short to count. */
  shortage: Outages;
  failovers: Outages;
  counted: Cause;
}

/** Each with the pool that failed, or the shared cause that made it fail over. */
function failoversOf(situations: Situations, states: JointState[]): (FixedOutages & { part: string })[] {
  const own = situations.likely.flatMap(({ chance, pools, shortage }) =>
    (pools ?? []).flatMap(({ unit, fixed }) =>
      fixed.map(({ minutes, perMinute }) => ({
        part: unit.name,
        minutes,
        perMinute: perMinute * chance * (1 - shortage.down),
      })),
    ),
  );
  const shared = states.flatMap(({ chance, failovers }) =>
    situations.causes.flatMap(({ name }, cause) => {
      const exposed = chance * (1 - situations.at(1 << cause).shortage.down);
      return failovers[cause]!.map(({ minutes, perMinute }) => ({
        part: name,
        minutes,
        perMinute: perMinute * exposed,
      }));
    }),
  );
  return [...own, ...shared].filter(({ perMinute }) => perMinute > 0);
}

/** `system` holds only coupled units, and all the windows around them. */
export function coupledOutages(system: System, minimumMinutes: number): Coupled {
  const situations = new Situations(system);
  const joint = jointFailovers(situations);
  const lasting = (minutes: number): number => situations.lasting(minutes);
  const down = lasting(0);
  const shortage = { down, perMinute: Math.max(0, down - lasting(SLOPE_MINUTES)) / SLOPE_MINUTES, lasting };
  const failovers = failoversOf(situations, joint.states);
  const long = failovers.filter(({ minutes }) => minutes >= minimumMinutes);
  // As a cause of its own, a failover may also begin during a shortage.
  const fixed = long.map(({ minutes, perMinute }) => ({ minutes, perMinute: perMinute / (1 - down) }));
  const varying = atLeastAsLong(shortage, minimumMinutes);
  const blame = [
    ...shortageBlame(situations, minimumMinutes),
    ...long.map(({ part, minutes, perMinute }): Blame => ({
      part,
      cause: 'failover',
      down: minutes * perMinute,
    })),
  ];
  const counted = causeOf({ ...varying, lasting: tabulate(varying.lasting, minimumMinutes) }, fixed, blame);
  return { situations, joint, shortage, failovers: fromFixed(failovers), counted };
}
