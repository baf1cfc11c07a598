import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reportPeriods } from '../../server/ledger/report.js';
import { slaSchema, WEEKDAYS } from '../../server/model/sla/sla.js';

const [HOUR, DAY] = [3600, 86_400];

// The week in which Berlin's clocks went forward, in seconds from its start. Outages may begin an hour earlier.
const START = Date.parse('2025-03-23T23:00Z');
const WEEK = 167 * HOUR;
const CLOCK_CHANGE = 6 * DAY + 2 * HOUR;
const MARGIN = HOUR;

type Row = [start: number, seconds: number];

/** Most rows crowd around the week's borders and one morning, so that they touch and overlap. */
const second = fc.oneof(
  fc.integer({ min: -MARGIN, max: WEEK }),
  fc
    .tuple(fc.constantFrom(0, DAY + 9 * HOUR, WEEK), fc.integer({ min: -20, max: 20 }))
    .map(([centre, steps]) => centre + 30 * steps),
);
const length = fc.oneof(
  fc.nat(12).map((steps) => 30 * steps),
  fc.nat(400),
  fc.nat(5 * HOUR),
);
const rows = (maxLength: number) => fc.array(fc.tuple(second, length), { maxLength, size: 'max' });
const localHour = fc.constantFrom(0, 6, 9, 17, 22);

const stories = fc.record({
  down: rows(20),
  unknown: rows(12),
  maintenance: rows(2),
  since: fc.constantFrom(0, 0, DAY + 9 * HOUR),
  now: fc.oneof(fc.constant(WEEK + MARGIN), fc.integer({ min: 2 * DAY, max: WEEK })),
  policy: fc.constantFrom('ignore', 'down', 'up'),
  minimum: fc.constantFrom(0, 60, 300),
  maintenanceCounts: fc.boolean(),
  hours: fc.option(
    fc.record({ days: fc.subarray([...WEEKDAYS], { minLength: 1 }), from: localHour, to: localHour }),
  ),
});
type Story = typeof stories extends fc.Arbitrary<infer Value> ? Value : never;

function ledgerOf({ policy, minimum, maintenanceCounts, hours, ...story }: Story) {
  const instant = (at: number) => START + at * 1000;
  const spans = (list: Row[]) =>
    list.map(([start, seconds]) => ({ start: instant(start), end: instant(start + seconds) }));
  const sla = slaSchema.parse({
    target: 99.5,
    period: 'week',
    timezone: 'Europe/Berlin',
    unknown: policy,
    minimumOutage: `${minimum}s`,
    maintenanceCounts,
    ...(hours && { hours: { days: hours.days, from: `${hours.from}:00`, to: `${hours.to}:00` } }),
  });
  const history = {
    since: instant(story.since),
    now: instant(story.now),
    down: spans(story.down),
    unknown: spans(story.unknown),
    maintenance: spans(story.maintenance),
  };
  return reportPeriods(sla, history, instant(WEEK))[0]!;
}

/** One flag for each second, at the index `second + MARGIN`. */
function paint(list: Row[]) {
  const flags = new Uint8Array(WEEK + 2 * MARGIN);
  for (const [start, seconds] of list) flags.fill(1, start + MARGIN, start + seconds + MARGIN);
  return flags;
}

/** For each second, the number of the outage that it belongs to; 0 if none, or one that is too short. */
function numberOutages({ now, minimum, ...story }: Story) {
  const [down, unknown] = [paint(story.down), paint(story.unknown)];
  const numbers = new Uint8Array(down.length);
  const outages = [{ first: 0, last: -Infinity }];
  let lastUp = -1;
  for (let index = 0; index < now + MARGIN; index++) {
    if (!down[index]) {
      if (!unknown[index]) lastUp = index;
      continue;
    }
    const { last } = outages.at(-1)!;
    if (lastUp > last || index - last - 1 >= 300) outages.push({ first: index, last: index });
    outages.at(-1)!.last = index;
    numbers[index] = outages.length - 1;
  }
  for (const { first, last } of outages.slice(1))
    if (last + 1 - first < minimum) numbers.fill(0, first, last + 1);
  return numbers;
}

function isInHours({ hours }: Story, at: number) {
  if (!hours) return true;
  const clock = at < CLOCK_CHANGE ? at : at + HOUR;
  const [day, hour] = [Math.floor(clock / DAY), (clock % DAY) / HOUR];
  const worksOn = (index: number) => hours.days.includes(WEEKDAYS.at(index)!);
  if (hours.from < hours.to) return worksOn(day) && hour >= hours.from && hour < hours.to;
  return (hour >= hours.from && worksOn(day)) || (hour < hours.to && worksOn(day - 1));
}

function countBySecond(story: Story) {
  const [numbers, unknown, maintenance] = [
    numberOutages(story),
    paint(story.unknown),
    paint(story.maintenance),
  ];
  const count = { up: 0, down: 0, ignore: 0, excluded: 0, rawUnknown: 0, ahead: 0 };
  const outages = new Set<number>();
  const inHours = Array.from({ length: WEEK / HOUR }, (_, hour) => isInHours(story, hour * HOUR));
  const { since, now, policy, maintenanceCounts } = story;
  for (let at = 0, index = MARGIN; at < WEEK; at++, index++) {
    const isExcluded =
      at < since || (maintenance[index] && !maintenanceCounts) || !inHours[Math.floor(at / HOUR)];
    if (at >= now) count.ahead += isExcluded ? 0 : 1;
    else if (isExcluded) count.excluded++;
    else if (numbers[index]) {
      count.down++;
      outages.add(numbers[index]!);
    } else if (unknown[index]) {
      count.rawUnknown++;
      count[policy]++;
    } else count.up++;
  }
  return { ...count, outages: outages.size };
}

test('every figure agrees with a count of single seconds', () => {
  fc.assert(
    fc.property(stories, (story) => {
      const { up, down, ignore, excluded, rawUnknown, ahead, outages } = countBySecond(story);
      const [covered, budgeted] = [up + down + ignore, up + down + ahead];
      expect(ledgerOf(story)).toMatchObject({
        upSeconds: up,
        downSeconds: down,
        unknownSeconds: ignore,
        excludedSeconds: excluded,
        outages,
        availability: up + down > 0 ? expect.closeTo((100 * up) / (up + down), 9) : null,
        coverage: covered > 0 ? expect.closeTo(100 - (100 * rawUnknown) / covered, 9) : null,
        budgetSeconds: budgeted / 200,
        met: 200 * down > budgeted ? false : story.now >= WEEK && up + down > 0 ? true : null,
      });
    }),
    { numRuns: 60 },
  );
});

test('the four kinds of time add up to the part of the period that has passed', () => {
  fc.assert(
    fc.property(stories, (story) => {
      const { upSeconds, downSeconds, unknownSeconds, excludedSeconds } = ledgerOf(story);
      expect(upSeconds + downSeconds + unknownSeconds + excludedSeconds).toBe(Math.min(story.now, WEEK));
    }),
  );
});

test('neither the order of rows, nor splitting or repeating them, changes anything', () => {
  fc.assert(
    fc.property(stories, fc.nat(100), (story, percent) => {
      const shuffle = (list: Row[]) =>
        list.toReversed().flatMap(([start, seconds]): Row[] => {
          const cut = Math.floor((seconds * percent) / 100);
          return [
            [start + cut, seconds - cut],
            [start, cut],
            [start, cut],
          ];
        });
      const changed = {
        down: shuffle(story.down),
        unknown: shuffle(story.unknown),
        maintenance: shuffle(story.maintenance),
      };
      expect(ledgerOf({ ...story, ...changed })).toEqual(ledgerOf(story));
    }),
  );
});
