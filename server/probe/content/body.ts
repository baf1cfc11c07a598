import { parse } from 'content-type';
import { Failure } from '../../net/failure.js';
import { redact } from '../../net/redact.js';
import { decodeText, encodingOf } from './charset.js';

const MAX_QUOTED_CHARACTERS = 160;

/** A body as it came, decompressed. Its text is decoded only if something asks for it. */
export class Body {
  readonly type: string;
  readonly parameters: Record<string, string>;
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
