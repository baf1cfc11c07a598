import { expect, test } from 'vitest';
import { seedDemo } from '../../server/demo/seed.js';
import { verdictKind } from '../../server/model/wording/verdict.js';
import { listCredits } from '../../server/operations/credits/list.js';
import { listPeriods } from '../../server/operations/ledger/read-periods.js';
import { testContext } from '../support/database.js';

test.each(['2026-03-02T09:00Z', '2026-10-27T15:00Z'])(
  'on %s the demo has a service on track, one at risk and one that owes a credit',
  async (at) => {
    const { context } = await testContext({ at });
    await seedDemo(context, 'http://127.0.0.1:9');
    const [shop, checkout, search] = await Promise.all(
      ['shop', 'checkout', 'search'].map((key) => listPeriods(context, key, { limit: 20 })),
    );
    expect(shop.map(({ coverage }) => coverage)).toEqual(Array(13).fill(100));
    expect([shop[0], checkout[0], search[1]].map(verdictKind)).toEqual(['on-track', 'at-risk', 'missed']);
    expect(checkout[0].downSeconds / checkout[0].budgetSeconds).toBeGreaterThan(0.8);
    expect(search[1]).toMatchObject({ creditPercent: 10, creditAmount: 800 });

    const { credits, claims } = await listCredits(context, {});
    const owed = (contract: string) => credits.find((one) => one.contract === contract)!.period;
    expect([owed('acme').creditAmount, owed('globex').kind, owed('initech').creditDays]).toEqual([
      400,
      'quarter',
      0,
    ]);
    expect((await listPeriods(context, { key: 'shop', contract: 'acme' }, { limit: 2 }))[1].revision).toBe(1);
    expect(claims.totals).toEqual([{ currency: 'EUR', amount: 150 }]);
  },
);
