// What a handler returns when a bare body does not say enough.

export interface ReplyOptions {
  status?: number;
  /** Sent as the ETag. It comes back as `ifMatch`. */
  version?: number;
  /** The path of what was created. */
  location?: string;
  headers?: Record<string, string>;
}

export class Reply<Body> {
  constructor(
    readonly body: Body,
    readonly options: ReplyOptions,
  ) {}
}

export interface FileOptions extends ReplyOptions {
  type: string;
  /** Chunks are sent as they come, for a file that takes long to make. */
  content: string | Uint8Array | AsyncIterable<Uint8Array>;
  /** With a name, browsers save the file instead of showing it. */
  name?: string;
}

export class FileAnswer {
  constructor(readonly file: FileOptions) {}
}

export function reply<Body>(body: Body, options: ReplyOptions): Reply<Body> {
  return new Reply(body, options);
}

export function file(options: FileOptions): FileAnswer {
  return new FileAnswer(options);
}

export const HOLDS_A_SECRET: ReplyOptions = { headers: { 'Cache-Control': 'no-store' } };
