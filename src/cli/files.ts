import { randomUUID } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { access, mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../core/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'it is a file, not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** Turns the system's error codes into a sentence that names the path. */
async function explaining<Result>(attempt: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`Cannot ${attempt}: ${CAUSES[code] ?? message}.`) : error;
  }
}

/** `checkSize` sees the size before anything is read, and again as bytes arrive, since a pipe states none. */
export function readInput(path: string, checkSize: (bytes: number, path: string) => void): Promise<Uint8Array> {
  return explaining(`read ${path}`, async () => {
    checkSize((await stat(path)).size, path);
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 })) {
      checkSize((size += piece.length), path);
      pieces.push(piece);
    }
    // A Buffer's `slice` does not copy, and the readers are written for plain arrays.
    return new Uint8Array(Buffer.concat(pieces));
  });
}

export function makeFolder(path: string): Promise<void> {
  return explaining(`write to ${path}`, async () => {
    await mkdir(path, { recursive: true });
    await access(path, constants.W_OK);
  });
}

/** Lets a long computation fail at its start, and not when it has a result to save. */
export function checkWritable(path: string): Promise<void> {
  return explaining(`write ${path}`, async () => {
    const existing = await stat(path).catch(() => null);
    if (existing?.isDirectory()) throw new InputError(`Cannot write ${path}: ${CAUSES.EISDIR}.`);
    await access(existing ? path : dirname(path), constants.W_OK);
  });
}

export function writeOutput(path: string, content: string): Promise<void> {
  return explaining(`write ${path}`, () => writeFile(path, content));
}

/** The file is whole or absent, even if the process is killed or another writes it at the same time. */
export function writeAtomically(path: string, content: string | Iterable<string>): Promise<void> {
  const draft = `${path}.${randomUUID()}.partial`;
  return explaining(`write ${path}`, async () => {
    try {
      await writeFile(draft, content);
      await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
