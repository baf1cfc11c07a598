#!/usr/bin/env node
// In any other zone, node-cron's tick stops while the clocks go back. This must precede its import.
process.env.TZ = 'UTC';

const { main } = await import('../dist/server/cli/main.js');
await main(process.argv);
