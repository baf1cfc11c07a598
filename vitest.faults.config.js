import base from './vitest.config.js';

export default {
  test: {
    ...base.test,
    include: ['test/faults/*.test.ts'],
    exclude: [],
    maxWorkers: 2,
    testTimeout: 300_000,
  },
};
