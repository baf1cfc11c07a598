import { InputError } from './errors.js';

/** The text of a YAML or JSON file, in any encoding that YAML allows. `fileName` is only for messages. */
export function decodeDocument(fileName: string, bytes: Uint8Array): string {
  // PowerShell writes UTF-16. Without a byte-order mark, its zero bytes give it away.
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  if (isLittleEndian || isBigEndian) {
    return new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder().decode(bytes).split('\ufffd')[0]!.split('\n').length;
    throw new InputError(
      `${fileName}:${line}: this line is not UTF-8, and its code page is ambiguous. Save the file as UTF-8.`,
    );
  }
}
