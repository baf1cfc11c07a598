import { randomBytes } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { compress } from '@bokuweb/zstd-wasm';
import { expect, test } from 'vitest';
import { decodeFrames } from '../../server/net/http/zstd-decode.js';
import { type Fields, reply, verdictOn } from '../probe/targets.js';

const ZSTD = { 'content-encoding': 'zstd' };
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
/** What `printf hello | zstd` writes: no size, and a checksum. */
const HELLO = hex('28b52ffd 0458 290000 68656c6c6f a36d9f88');
const UNSIZED_START = hex('28b52ffd 0058');
/** A block of 128 KiB of spaces, in four bytes. */
const SPACES = hex('020010 20');
const judged = { expect: [{ contains: 'hello' }] };

// The library can be started only once in a process, so `compress` has to share the product's start.
await decodeFrames({ frames: HELLO, maxBytes: 5 });

const verdictFor = (parts: Uint8Array[], fields: Fields = judged) =>
  verdictOn(reply(null, Buffer.concat(parts), ZSTD), fields);

function endlessly(block: Buffer): RequestListener {
  return (_, response) => {
    response.writeHead(200, ZSTD).write(UNSIZED_START);
    const timer = setInterval(() => response.write(block), 1);
    response.on('close', () => clearInterval(timer));
  };
}

test('zstd is decoded, in several frames, past a skippable one and without its checksum', async () => {
  const frames = [compress(Buffer.from('well, ')), hex('502a4d18 02000000 ffff'), HELLO];
  expect(await verdictFor(frames, { expect: [{ equals: 'well, hello' }] })).toBe('up');
  expect(await verdictFor([HELLO.subarray(0, -4)])).toBe('up');
});

test('damaged zstd is malformed', async () => {
  expect(await verdictFor([HELLO.subarray(0, -1), hex('00')])).toBe('malformed');
  expect(await verdictFor([HELLO.subarray(0, -6)])).toBe('malformed');
  expect(await verdictFor([Buffer.from('hello')])).toBe('malformed');
});

test.each([1000, 2_000_000])('maxBody counts the %i decoded bytes exactly', async (size) => {
  const body = compress(Buffer.from('hello'.padEnd(size, randomBytes(5000).toString('hex'))));
  expect(await verdictFor([body], { ...judged, maxBody: `${size}B` })).toBe('up');
  expect(await verdictFor([body], { ...judged, maxBody: `${size - 1}B` })).toBe('too-large');
});

test('a bomb is too large, whatever size it declares, and passes where its body need not be judged', async () => {
  const gigabyte = [...Array<Buffer>(8192).fill(SPACES), hex('010000')];
  expect(await verdictFor([UNSIZED_START, ...gigabyte])).toBe('too-large');
  expect(await verdictFor([hex('28b52ffd 8058 00000040'), ...gigabyte])).toBe('too-large');
  expect(await verdictFor([UNSIZED_START, ...gigabyte], {})).toBe('up');
});

test('a stream that never ends is cut off, even if its blocks are empty', async () => {
  expect(await verdictOn(endlessly(SPACES), judged)).toBe('too-large');
  expect(await verdictOn(endlessly(Buffer.alloc(30_000)), { ...judged, maxBody: '1MB' })).toBe('too-large');
});
