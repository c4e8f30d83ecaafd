import { deflateSync, Inflate } from 'fflate';

const CHUNK = 8192;

/** A 64-bit checksum, against accidents and to tell files apart. It is not meant to resist forgery. */
export function digestOf(bytes: Uint8Array): string {
  let [first, second] = [0x811c9dc5, bytes.length];
  for (let at = 0; at < bytes.length; at++) {
    first = Math.imul(first ^ bytes[at], 0x01000193);
    second = Math.imul(second + bytes[at] + 1, 0x9e3779b1);
    second ^= second >>> 15;
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Deflates, and writes the base64 that needs no escaping in an address. */
export function pack(bytes: Uint8Array): string {
  const deflated = deflateSync(bytes);
  let binary = '';
  for (let at = 0; at < deflated.length; at += CHUNK)
    binary += String.fromCharCode(...deflated.subarray(at, at + CHUNK));
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '');
}

/** Null if the text is damaged, or would unpack to more than `limit` bytes. */
export function unpack(text: string, digest: string, limit: number): Uint8Array | null {
  const parts: Uint8Array[] = [];
  let length = 0;
  try {
    const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    const inflate = new Inflate((part) => {
      parts.push(part);
      length += part.length;
    });
    for (let at = 0; at < binary.length && length <= limit; at += CHUNK) {
      const chunk = Uint8Array.from(binary.slice(at, at + CHUNK), (character) => character.charCodeAt(0));
      inflate.push(chunk, at + CHUNK >= binary.length);
    }
  } catch {
    return null;
  }
  if (length > limit) return null;
  const bytes = new Uint8Array(length);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return digestOf(bytes) === digest ? bytes : null;
}
