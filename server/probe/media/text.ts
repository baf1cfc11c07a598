import type { MediaFormat } from './format.js';

export const text: MediaFormat = {
  name: 'text',
  asks: 'text/plain',
  suffix: '.txt',
  accepts: (type) => type === 'text/plain',
  quickBytes: 1_000_000,
};
