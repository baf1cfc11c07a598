export default {
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/faults/**'],
    globalSetup: ['test/support/global-setup.ts'],
    setupFiles: ['test/support/each-file.ts'],
    // Most tests wait on sockets and processes, so more workers than cores still pays.
    maxWorkers: 3,
    // Loading the server and warming it up again for each file would cost more than most tests do.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 90_000,
  },
};
