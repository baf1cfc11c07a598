import fc from 'fast-check';
import { afterAll } from 'vitest';
import { cleanUpFile } from './cleanup.js';

fc.configureGlobal({ seed: 999 });
afterAll(cleanUpFile);
