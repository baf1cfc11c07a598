import { parse } from 'content-type';
import type { Finding } from '../../model/monitor/check.js';
import { Failure } from '../../net/failure.js';
import { redact } from '../../net/redact.js';
import { decodeText, encodingOf } from './charset.js';

const MAX_QUOTED_CHARACTERS = 160;
const JSON_START = /^\s*[[{"\dtfn-]/;

/** A body as it came, decompressed. Its text is decoded only if something asks for it. */
export class Body {
  readonly type: string;
  readonly parameters: Record<string, string>;
  /** What had to be forgiven to read it. */
  readonly findings: Finding[] = [];
  private decoded: string | null = null;

  constructor(
    readonly bytes: Buffer,
    contentType: string,
    private readonly secrets: string[],
  ) {
    ({ type: this.type, parameters: this.parameters } = parse(contentType));
  }

  /** With U+FFFD for bytes that make no sense, as a browser shows it. */
  text(): Promise<string> {
    return this.decode(false);
  }

  /** For formats in which such bytes are an error. */
  strictText(): Promise<string> {
    return this.decode(true);
  }

  /** Browsers read JSON as UTF-8 whatever its label says, and pass over bytes that make no sense. */
  async jsonText(): Promise<string> {
    const asLabelled = await this.strictText().catch((error) =>
      error instanceof Failure ? '' : Promise.reject(error),
    );
    if (JSON_START.test(asLabelled)) return asLabelled;
    const message = 'The JSON is not in the encoding that its type says. Stricter clients may refuse it.';
    this.findings.push({ code: 'sloppy-answer', message });
    return (this.decoded = new TextDecoder().decode(this.bytes));
  }

  /** The start of a value from this answer, for a message. */
  quote(value: unknown): string {
    if (typeof value === 'string') return `"${redact(value, this.secrets, MAX_QUOTED_CHARACTERS)}"`;
    return redact(
      typeof value === 'object' ? JSON.stringify(value) : String(value),
      this.secrets,
      MAX_QUOTED_CHARACTERS,
    );
  }

  private async decode(strict: boolean): Promise<string> {
    if (this.decoded !== null) return this.decoded;
    const encoding = await encodingOf(this.bytes, this.type, this.parameters.charset);
    this.decoded = await decodeText(this.bytes, encoding, strict);
    if (this.decoded === null)
      throw new Failure('malformed', `The body is not valid ${encoding.toUpperCase()}.`);
    return this.decoded;
  }
}
