import { EllipsaError } from '@ellipsa/core';

/** Files that people take for text, by their first bytes. */
const CONTAINERS: readonly (readonly [signature: string, advice: string])[] = [
  ['PK\x03\x04', 'a spreadsheet, a document or a zip archive. Save it as CSV or plain text'],
  ['\xd0\xcf\x11\xe0', 'a spreadsheet or a document. Save it as CSV or plain text'],
  ['{\\rtf', 'rich text. Save it as plain text'],
  ['\x1f\x8b', 'compressed. Unpack it first'],
  ['%PDF', 'a PDF, not a text file'],
];

/** Bytes 0x80 to 0x9F. Node's own decoder takes this encoding for Latin-1 in some releases. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A file's text, from UTF-8, UTF-16, UTF-32 or else Windows-1252. `name` is for messages. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const container = CONTAINERS.find(([signature]) => head.startsWith(signature));
  if (container) throw new EllipsaError('file', `${name} is ${container[1]}.`);
  const text = normalizeText(decode(bytes, head));
  if (text.includes('\0')) throw new EllipsaError('file', `${name} is not a text file: it holds zero bytes.`);
  return text;
}

/**
 * With `\n` for every line end, and without byte-order marks, the padding that old programs leave at the end,
 * or the Markdown fences that come along with copied text.
 */
export function normalizeText(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text
    .slice(0, end)
    .replaceAll('\ufeff', '')
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/^```\w*$/gm, '');
}

function decode(bytes: Uint8Array, head: string): string {
  if (head.startsWith('\xff\xfe\0\0')) return decodeUtf32(bytes, true);
  if (head.startsWith('\0\0\xfe\xff')) return decodeUtf32(bytes, false);
  const wide = head.startsWith('\xff\xfe')
    ? 'utf-16le'
    : head.startsWith('\xfe\xff')
      ? 'utf-16be'
      : unmarkedUtf16(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const latin = new TextDecoder('latin1').decode(bytes);
    return latin.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  }
}

/** Most characters are ASCII, so UTF-16 shows as zeros in every second byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  for (let k = 0; k < sample.length; k++) if (!sample[k]) zeros[k % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const character = (_: unknown, k: number): string =>
    String.fromCodePoint(Math.min(view.getUint32(4 * k, littleEndian), 0x10ffff));
  return Array.from({ length: bytes.length >> 2 }, character).join('');
}
