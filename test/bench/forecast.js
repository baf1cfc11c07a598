// Back-tests `chance` on synthetic histories of several shapes. They are seeded, so the scores never vary.
import { reportPeriods } from '../../dist/server/ledger/report.js';
import { slaSchema } from '../../dist/server/model/sla/sla.js';
import { rounded } from './support/measure.js';

const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
const MONTH_MS = 30.4375 * DAY_MS;
const [HISTORIES, WARM_UP_MONTHS, MONTHS] = [40, 12, 24];
const monthStart = (index) => Date.UTC(2023, index);

// Park and Miller's generator.
let seed = 20_230_101;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
const exponential = () => -Math.log(random());
const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * random());
const logNormal = (median, spread) => () => median * Math.exp(spread * normal());

/** `rate` is outages a month, given the month. `burst` is how many come together, within two days. */
const SHAPES = {
  'Steady: 3 a month, of about 15 min': { rate: () => 3, minutes: logNormal(15, 1), target: 99.8 },
  'Rare: 4 a year, of about an hour': { rate: () => 1 / 3, minutes: logNormal(60, 1), target: 99.9 },
  'Blips: 60 a month, of about 30 s': { rate: () => 60, minutes: logNormal(0.5, 0.8), target: 99.9 },
  'Heavy tail: Pareto lengths': { rate: () => 4, minutes: () => 3 * random() ** (-1 / 1.1), target: 99.9 },
  'Two kinds: blips, and 1 in 20 long': {
    rate: () => 12,
    minutes: () => logNormal(random() < 0.05 ? 60 : 0.5, 0.6)(),
    target: 99.9,
  },
  'Bursts of about 5': {
    rate: () => 1,
    burst: () => 1 + Math.floor(4.5 * exponential()),
    minutes: logNormal(8, 0.8),
    target: 99.9,
  },
  'Worsening: rate doubles in 8 months': {
    rate: (month) => 0.7 * 2 ** (month / 8),
    minutes: logNormal(10, 1),
    target: 99.9,
  },
  'Mended: rate falls to a fifth': {
    rate: (month) => (month < 15 ? 5 : 1),
    minutes: logNormal(10, 1),
    target: 99.9,
  },
};

function historyOf({ rate, minutes, burst = () => 1 }) {
  const outages = [];
  for (let month = 0; month < MONTHS; month++) {
    const gapMs = () => (exponential() * MONTH_MS) / rate(month);
    for (let at = monthStart(month) + gapMs(); at < monthStart(month + 1); at += gapMs()) {
      const starts = Array.from({ length: burst() }, (_, index) => at + (index && 2 * DAY_MS * random()));
      outages.push(...starts.map((start) => ({ start, end: start + minutes() * MINUTE_MS })));
    }
  }
  return outages;
}

/** Asks on the 1st and the 15th of each month that is not lost yet. */
function questionsOf(down, target) {
  const sla = slaSchema.parse({ target });
  const periodsAt = (now) =>
    reportPeriods(sla, { since: monthStart(0), now, down, unknown: [], maintenance: [] }, now + 1);
  return periodsAt(monthStart(MONTHS))
    .slice(WARM_UP_MONTHS, MONTHS)
    .flatMap(({ start, met }) =>
      [1000, 14 * DAY_MS]
        .map((sinceStartMs) => periodsAt(Date.parse(start) + sinceStartMs).at(-1))
        .filter((open) => open.met === null)
        .map(({ chance }) => ({ chance: chance / 100, met: Number(met) })),
    );
}

const meanOf = (items, valueOf) => items.reduce((sum, item) => sum + valueOf(item), 0) / items.length;
const percent = (share) => `${Math.round(100 * share)}%`;

function scoresOf(questions) {
  const metShare = meanOf(questions, ({ met }) => met);
  return {
    Forecasts: questions.length,
    Brier: rounded(
      meanOf(questions, ({ chance, met }) => (chance - met) ** 2),
      3,
    ),
    'Best constant': rounded(metShare * (1 - metShare), 3),
    'Mean chance': percent(meanOf(questions, ({ chance }) => chance)),
    Met: percent(metShare),
  };
}

const byShape = Object.entries(SHAPES).map(([name, shape]) => [
  name,
  Array.from({ length: HISTORIES }, () => questionsOf(historyOf(shape), shape.target)).flat(),
]);
const all = byShape.flatMap(([, questions]) => questions);
const byChance = [0, 1, 2, 3, 4].map((fifth) => [
  `Said ${20 * fifth}% to ${20 * fifth + 20}%`,
  all.filter(({ chance }) => Math.min(4, Math.floor(5 * chance)) === fifth),
]);
for (const groups of [byShape, byChance]) {
  console.table(Object.fromEntries(groups.map(([name, questions]) => [name, scoresOf(questions)])));
}
