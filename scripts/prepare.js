// Brings a checkout up to date. It imports only Node's own modules, as it runs before the first install.
import { buildIfChanged } from './build.js';
import { installIfChanged } from './install.js';

try {
  installIfChanged();
  buildIfChanged();
} catch (error) {
  console.error(`Nines could not be set up: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
