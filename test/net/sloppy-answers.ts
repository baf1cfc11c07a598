// Answers that bend or break HTTP's rules, as Latin-1 text. Each was served to curl 7.88 (with -L --compressed)
// and to Chromium 156, and stands in the list that says what they made of it. Where a body came, it was "hello".
import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';

const OK = 'HTTP/1.1 200 OK';
const CHUNKED = 'Transfer-Encoding: chunked';
const CHUNKS = '5\r\nhello\r\n0\r\n\r\n';
const gzip = gzipSync('hello');

const answer = (lines: string[], body = 'hello') => [...lines, '', body].join('\r\n');
const withStatus = (line: string) => answer([line, 'Content-Length: 5']);
const withLines = (...lines: string[]) => answer([OK, ...lines, 'Content-Length: 5']);
const withLengths = (...lengths: string[]) => answer([OK, ...lengths.map((one) => `Content-Length: ${one}`)]);
const chunked = (body: string, ...lines: string[]) => answer([OK, CHUNKED, ...lines], body);
const redirect = (...lines: string[]) => answer(['HTTP/1.1 302 Found', ...lines, 'Content-Length: 0'], '');
const withCookie = (cookie: string) => redirect('Location: /members', `Set-Cookie: ${cookie}; Path=/`);

function encoded(coding: string, ...parts: (Buffer | string)[]) {
  const body = parts.map((part) => part.toString('latin1')).join('');
  return answer([OK, `Content-Encoding: ${coding}`, `Content-Length: ${body.length}`], body);
}

export const PLAIN = withLines();

export const TAKEN_BY_BOTH: Record<string, string> = {
  'no reason phrase': withStatus('HTTP/1.1 200'),
  'two spaces in its status line': withStatus('HTTP/1.1  200  OK'),
  'a status line in lower case': withStatus('http/1.1 200 ok'),
  'HTTP/2 in its status line': withStatus('HTTP/2 200'),
  'no space after its status': withStatus('HTTP/1.1 200OK'),
  'odd bytes in its reason phrase': withStatus('HTTP/1.1 200 Tr\xe8s\x01 bien'),
  'bare line feeds': PLAIN.replaceAll('\r', ''),
  'mixed line ends': `${OK}\r\nContent-Length: 5\n\r\nhello`,
  'a bare carriage return': withLines('X: a\rY: b'),
  'a doubled carriage return': withLines('X: a\r'),
  'a space before a colon': withLines('X-A : b'),
  'a space in a name': withLines('X A: b'),
  'a header with no name': withLines(': b'),
  'UTF-8 in a name': withLines('X-\xc3\xa4: b'),
  'control characters in a value': withLines('X: a\x01b\x7f'),
  'a folded header': withLines('X: a', ' b'),
  'a line of one space': withLines('X: a', ' '),
  'a header called __proto__': withLines('__proto__: a'),
  '90 KB in one header': withLines(`X: ${'a'.repeat(9e4)}`),
  '3,000 headers': withLines(...Array.from({ length: 3000 }, (_, index) => `X-${index}: a`)),
  'an offer to upgrade': withLines('Upgrade: h2,h2c', 'Connection: Upgrade, close'),
  'the same length twice': withLengths('5', '5'),
  'the same length in a list': withLengths('5, 5'),
  'a length with a sign': withLengths('+5'),
  'a length with a semicolon': withLengths('5;'),
  'an impossible length': withLengths('9'.repeat(23)),
  'bytes after its body': `${PLAIN}more`,
  'chunks and a length': chunked(CHUNKS, 'Content-Length: 3'),
  'chunks and two lengths': chunked(CHUNKS, 'Content-Length: 3', 'Content-Length: 4'),
  'chunked named twice': chunked(CHUNKS, CHUNKED),
  'chunked before identity': answer([OK, `${CHUNKED}, identity`], CHUNKS),
  'the transfer coding identity': withLines('Transfer-Encoding: identity'),
  'a chunk extension': chunked('5;a=b\r\nhello\r\n0\r\n\r\n'),
  'spaces after a chunk’s size': chunked('5  \r\nhello\r\n0\r\n\r\n'),
  'zeros before a chunk’s size': chunked('00000005\r\nhello\r\n000\r\n\r\n'),
  'bare line feeds between chunks': chunked('5\nhello\n0\n\n'),
  'a bad trailer': chunked('5\r\nhello\r\n0\r\nX Y: a\r\n\r\n'),
  'two last chunks': chunked(`${CHUNKS}0\r\n\r\n`),
  'a 100 that nobody waited for': `HTTP/1.1 100 Continue\r\nContent-Length: 0\r\n\r\n${PLAIN}`,
  'a 102 and a 103 first': `HTTP/1.1 102 P\r\n\r\nHTTP/1.1 103 E\r\nLink: </a>\r\n\r\n${PLAIN}`,
  'gzip without its trailer': encoded('gzip', gzip.subarray(0, -8)),
  'gzip with half its trailer': encoded('gzip', gzip.subarray(0, -4)),
  'gzip that was flushed and not ended': encoded(
    'gzip',
    gzipSync('hello', { finishFlush: constants.Z_SYNC_FLUSH }),
  ),
  'gzip twice over': encoded('gzip, gzip', gzipSync(gzip)),
  'raw deflate': encoded('deflate', deflateRawSync('hello')),
  'deflate without its checksum': encoded('deflate', deflateSync('hello').subarray(0, -4)),
  'Brotli without its last byte': encoded('br', brotliCompressSync('hello').subarray(0, -1)),
  'the coding "none"': encoded('none', 'hello'),
  'a space in its Location': redirect('Location: /next a b'),
  'UTF-8 in its Location': redirect('Location: /next\xc3\xa4'),
  'a bad escape in its Location': redirect('Location: /next%zz%'),
  'the same Location twice': redirect('Location: /next', 'Location: /next'),
  'one slash after the scheme': redirect('Location: http:/HOST/next'),
  'three slashes after the scheme': redirect('Location: http:///HOST/next'),
  'a redirect whose body is cut': 'HTTP/1.1 302 Found\r\nLocation: /next\r\nContent-Length: 99\r\n\r\n',
  'a redirect with no empty line': 'HTTP/1.1 302 Found\r\nLocation: /next\r\n',
  'a Secure cookie on loopback': withCookie('a=1; Secure'),
  'a cookie with a bad date': withCookie('a=1; Expires=never'),
  'a cookie with UTF-8 and a quote': withCookie('a=1\xc3\xa4 "x'),
  'a cookie whose domain is an address': withCookie('a=1; Domain=127.0.0.1'),
};

export const TAKEN_BY_ONE: Record<string, string> = {
  'tabs in its status line': withStatus('HTTP/1.1\t200\tOK'),
  'no version': withStatus('HTTP 200 OK'),
  'an empty line first': `\r\n${PLAIN}`,
  'a byte-order mark first': `\xef\xbb\xbf${PLAIN}`,
  'a line with no colon': withLines('nonsense'),
  '200 KB in one header': withLines(`X: ${'a'.repeat(2e5)}`),
  'a length that is no number': withLengths('abc'),
  'a negative length': withLengths('-1'),
  'a comment after its gzip': encoded('gzip', gzip, '\n<!-- x -->'),
  'zeros after its gzip': encoded('gzip', gzip, '\0\0\0\0'),
  'deflate labelled gzip': encoded('gzip', deflateSync('hello')),
  'bytes after its deflate': encoded('deflate', deflateSync('hello'), 'junk'),
  'bytes after its Brotli': encoded('br', brotliCompressSync('hello'), 'junk'),
  'an unknown coding': encoded('aws-chunked', 'hello'),
};

/** With the reason that Nines gives. */
export const TAKEN_BY_NEITHER: Record<string, [string, string]> = {
  'no status line': ['hello, and no HTTP', 'connection'],
  'two different lengths': [withLengths('5', '3'), 'connection'],
  'less than its length': [withLengths('9'), 'connection'],
  'chunks that are none': [chunked('hello'), 'connection'],
  'a chunk’s size with 0x': [chunked('0x5\r\nhello\r\n0\r\n\r\n'), 'connection'],
  'no last chunk': [chunked('5\r\nhello\r\n'), 'connection'],
  'no end to its last chunk': [chunked('5\r\nhello\r\n0\r\n'), 'connection'],
  'an empty line between chunks': [chunked('5\r\nhello\r\n\r\n0\r\n\r\n'), 'connection'],
  'a chunk longer than its size': [chunked('5\r\nhelloXX\r\n0\r\n\r\n'), 'connection'],
  'plain text labelled gzip': [encoded('gzip', 'hello'), 'malformed'],
  'gzip named twice and applied once': [encoded('gzip, gzip', gzip), 'malformed'],
  'gzip labelled deflate': [encoded('deflate', gzip), 'malformed'],
  'a wrong checksum in its deflate': [
    encoded('deflate', deflateSync('hello').subarray(0, -1), '\0'),
    'malformed',
  ],
  'an empty Location': [redirect('Location:'), 'status'],
};
