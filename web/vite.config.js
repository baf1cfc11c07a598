import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** The server sends these copies as they are, so a visit costs it no compression. */
const gzippedCopies = {
  name: 'gzipped-copies',
  writeBundle({ dir }, bundle) {
    for (const [name, { code, source }] of Object.entries(bundle)) {
      if (/\.(js|css)$/.test(name)) writeFileSync(join(dir, `${name}.gz`), gzipSync(code ?? source));
    }
  },
};

export default {
  plugins: [gzippedCopies],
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
