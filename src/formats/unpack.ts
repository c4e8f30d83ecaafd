import { Gunzip, Inflate, Unzlib } from 'fflate';
import { InputError } from '../core/errors';
import { checkUnpackedSize } from './limits';

/** Deflate expands at most about 1,000-fold, so one step can overshoot the limit by only 16 MB. */
const STEP_BYTES = 16_384;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}

export function damaged(): InputError {
  return new InputError('The file is damaged or cut short. Save or download it again.');
}

/** Inflates the parts of one file. It counts the bytes that really come out, because declared sizes may lie. */
export class Unpacker {
  private unpackedBytes = 0;

  gzip(packed: Uint8Array): Uint8Array {
    if (packed.length < 18) throw damaged();
    const stream = new Gunzip();
    const bytes = this.drain(stream, packed);
    // The trailer describes the last member only, and joined archives have several.
    const lastSize = viewOf(packed).getUint32(packed.length - 4, true);
    const checksum = viewOf(packed).getUint32(packed.length - 8, true);
    if (lastSize > bytes.length || crc32(bytes.subarray(bytes.length - lastSize)) !== checksum) throw damaged();
    return bytes;
  }

  zlib(packed: Uint8Array): Uint8Array {
    if (packed.length < 6) throw damaged();
    const bytes = this.drain(new Unzlib(), packed);
    if (adler32(bytes) !== viewOf(packed).getUint32(packed.length - 4)) throw damaged();
    return bytes;
  }

  deflate(packed: Uint8Array, declaredBytes: number): Uint8Array {
    checkUnpackedSize(this.unpackedBytes + declaredBytes);
    return this.drain(new Inflate(), packed);
  }

  private drain(stream: Gunzip | Unzlib | Inflate, packed: Uint8Array): Uint8Array {
    const chunks: Uint8Array[] = [];
    stream.ondata = (chunk: Uint8Array) => {
      checkUnpackedSize((this.unpackedBytes += chunk.length));
      chunks.push(chunk);
    };
    try {
      for (let at = 0; at < packed.length; at += STEP_BYTES) {
        stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
      }
    } catch (error) {
      throw error instanceof InputError ? error : damaged();
    }
    return joined(chunks);
  }
}

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
