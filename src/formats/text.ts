import { InputError } from '../core/errors';
import { startsWith } from './unpack';
import { LineError } from './wording';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

/** Text with "\n" line ends and no byte-order mark. `expected` names the formats, for a file that is not text. */
export function decodeText(bytes: Uint8Array, expected: string): string {
  if (startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, '\xd0\xcf\x11\xe0')) {
    throw new InputError(`This is a workbook or a ZIP archive. Save or unpack it as ${expected}.`);
  }
  const decoded = decode(bytes);
  // DOS programs end a file with Ctrl-Z.
  const text = (decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded).replace(/\r\r\n|\r\n?/g, '\n');
  const nul = text.indexOf('\0');
  if (nul >= 0) {
    const line = text.slice(0, nul).split('\n').length;
    throw new LineError(line, `found a NUL byte, so the file is damaged or binary. Expected ${expected}.`);
  }
  if (!/\S/.test(text)) throw new InputError('The file is empty.');
  return text;
}

function decode(bytes: Uint8Array): string {
  if (startsWith(bytes, '\xff\xfe') || isUnmarkedUtf16(bytes, 1)) return new TextDecoder('utf-16le').decode(bytes);
  if (startsWith(bytes, '\xfe\xff') || isUnmarkedUtf16(bytes, 0)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

/** In UTF-16, nearly every other byte of a file of numbers is zero. */
function isUnmarkedUtf16(bytes: Uint8Array, highByte: 0 | 1): boolean {
  const pairs = Math.min(bytes.length >> 1, 500);
  let narrow = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair + highByte] === 0 && bytes[2 * pair + 1 - highByte] !== 0) narrow++;
  }
  return narrow > 0.7 * pairs;
}

/** Some Node releases decode Windows-1252 as Latin-1, which loses the euro sign and the dashes. */
function decodeWindows1252(bytes: Uint8Array): string {
  const upperControls = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => upperControls[control.charCodeAt(0) - 0x80]);
}

/** Yields the lines that are not blank, numbered from 1, without holding them all at once. */
export function* linesOf(text: string): Generator<{ content: string; line: number }> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const content = text.slice(start, end).trimEnd();
    if (content) yield { content, line };
    start = end + 1;
  }
}

export function wordsOf(content: string): string[] {
  return content.match(/\S+/g) ?? [];
}

/** A number as programs write it, Fortran's 1.2D-02 included. Anything else is NaN, unlike with `Number`. */
export function parseDecimal(word: string): number {
  if (!DECIMAL.test(word)) return NaN;
  const value = Number(word);
  return Number.isNaN(value) ? Number(word.replace(/d/i, 'e')) : value;
}
