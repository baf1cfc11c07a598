import type { Finding } from '../../model/monitor/check.js';
import type { MediaName } from '../../model/monitor/media-types.js';
import type { AskedType } from '../../model/monitor/monitor.js';
import type { Body } from '../content/body.js';

export interface Decoded {
  /** What `jsonPath` reaches. */
  data?: unknown;
  findings?: Finding[];
}

export interface MediaFormat {
  name: MediaName;
  asks: string;
  /** What `Accept` lists after `asks`. */
  alsoAsks?: string;
  suffix: string;
  /** Whether an answer of this type, in lower case and without parameters, will do. */
  accepts(type: string): boolean;
  /** Up to this size, decoding takes a few milliseconds at worst and is done on the main thread. */
  quickBytes: number;
  /** Whether a document that is cut short never parses. */
  marksItsEnd?: boolean;
  /** Throws a `Failure` for a body that does not pass. Missing where any body does. */
  decode?(body: Body, asked?: AskedType): Promise<Decoded>;
}
