import type { Logger } from 'pino';
import type { Environment } from '../config/environment.js';
import type { ShopFault } from '../model/api/demo.js';
import type { Instant } from '../model/base/time.js';
import type { Db } from '../store/db/database.js';
import type { SecretBox } from '../store/services/secret-box.js';
import type { Vitals } from '../runtime/vitals.js';

/** What an operation may use. Commands build it; tests build it with a clock of their own. */
export interface Context {
  db: Db;
  now(): Instant;
  log: Logger;
  secretBox: SecretBox;
  environment: Environment;
  /** Where people reach the dashboard, with no trailing slash: PUBLIC_URL, or else the address it listens on. */
  publicUrl: string;
  vitals: Vitals;
  /** The data folder, if the database is the embedded one. */
  embeddedFolder?: string;
  /** Only in the demo. */
  demoShop?: { fault: ShopFault };
}
