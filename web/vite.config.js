export default {
  logLevel: 'warn',
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    // The content security policy refuses fonts that are inlined as data URLs.
    assetsInlineLimit: 0,
    rolldownOptions: {
      // Libraries mark modules "use client" for server rendering, which the dashboard does not do.
      onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
    },
  },
  worker: { format: 'es' },
};
