import { Failure } from '../../net/failure.js';
import type { MediaFormat } from './format.js';

const SPACE = 0x20;
const LESS_THAN = 0x3c;

export const html: MediaFormat = {
  name: 'html',
  asks: 'text/html',
  suffix: '.html',
  accepts: (type) => type === 'text/html' || type === 'application/xhtml+xml',
  quickBytes: 1_000_000,
  async decode(body) {
    // Nearly every page starts with a tag, which settles it without decoding the text.
    const startsWithTag = body.bytes.find((byte) => byte > SPACE) === LESS_THAN;
    if (!startsWithTag && (await body.text()).trim() === '')
      throw new Failure('malformed', 'The page is empty.');
    return {};
  },
};
