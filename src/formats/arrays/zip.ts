import { InputError } from '../../core/errors';
import { crc32, damaged, viewOf, type Unpacker } from '../unpack';

const SIGNATURE = { member: 0x04034b50, directory: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const METHOD = { stored: 0, deflated: 8 };
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
const SEE_ZIP64 = 0xffffffff;

/** The members of a ZIP archive by name. Each is unpacked, within the limits, only when asked for. */
export function listZip(bytes: Uint8Array, unpacker: Unpacker): Map<string, () => Uint8Array> {
  const members = new Map<string, () => Uint8Array>();
  const { count, offset } = findDirectory(bytes);
  for (let member = 0, at = offset; member < count; member++) {
    if (uint(bytes, at, 4) !== SIGNATURE.directory) throw damaged();
    const nameEnd = at + 46 + uint(bytes, at + 28, 2);
    const extraEnd = nameEnd + uint(bytes, at + 30, 2);
    const record = bytes.subarray(at, extraEnd);
    const extra = bytes.subarray(nameEnd, extraEnd);
    members.set(new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)), () =>
      unpackMember(bytes, record, extra, unpacker),
    );
    at = extraEnd + uint(bytes, at + 32, 2);
  }
  return members;
}

function findDirectory(bytes: Uint8Array): { count: number; offset: number } {
  const last = bytes.length - END_BYTES;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (uint(bytes, at, 4) !== SIGNATURE.end) continue;
    if (at < 20 || uint(bytes, at - 20, 4) !== SIGNATURE.zip64Locator) {
      return { count: uint(bytes, at + 10, 2), offset: uint(bytes, at + 16, 4) };
    }
    const zip64End = uint(bytes, at - 12, 8);
    return { count: uint(bytes, zip64End + 32, 8), offset: uint(bytes, zip64End + 48, 8) };
  }
  throw damaged();
}

function unpackMember(bytes: Uint8Array, record: Uint8Array, extra: Uint8Array, unpacker: Unpacker): Uint8Array {
  const method = uint(record, 10, 2);
  const isEncrypted = (uint(record, 8, 2) & 1) === 1;
  if (isEncrypted || (method !== METHOD.stored && method !== METHOD.deflated)) {
    throw new InputError('The archive is encrypted or packed in an unusual way. Save it with numpy.savez_compressed.');
  }
  // The ZIP64 field lists, in this order, only the values that did not fit.
  let wideValues = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((at) => {
    const value = uint(record, at, 4);
    return value === SEE_ZIP64 ? uint(zip64Field(extra), 8 * wideValues++, 8) : value;
  });
  if (uint(bytes, offset, 4) !== SIGNATURE.member) throw damaged();
  const start = offset + 30 + uint(bytes, offset + 26, 2) + uint(bytes, offset + 28, 2);
  const packed = bytes.subarray(start, start + packedSize);
  const content = method === METHOD.stored ? packed : unpacker.deflate(packed, size);
  if (content.length !== size || crc32(content) !== uint(record, 16, 4)) throw damaged();
  return content;
}

function zip64Field(extra: Uint8Array): Uint8Array {
  let at = 0;
  while (uint(extra, at, 2) !== 1) at += 4 + uint(extra, at + 2, 2);
  return extra.subarray(at + 4);
}

function uint(bytes: Uint8Array, at: number, size: 2 | 4 | 8): number {
  if (at + size > bytes.length) throw damaged();
  const view = viewOf(bytes);
  if (size === 8) return Number(view.getBigUint64(at, true));
  return size === 4 ? view.getUint32(at, true) : view.getUint16(at, true);
}
