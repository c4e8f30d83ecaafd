import type { FamilyName } from '../families';

// The code that reads files loads on first use.

export async function openFile(file: File, family?: FamilyName): Promise<void> {
  await (await import('./importing')).openFile(file, family);
}

/** Whatever was dropped or picked at once. A dropped folder can be read only through its entry. */
export async function openFiles(files: (File | FileSystemDirectoryEntry)[]): Promise<void> {
  await (await import('./opening-files')).openFiles(files);
}

export async function reviseImport(): Promise<void> {
  (await import('./importing')).reviseImport();
}
