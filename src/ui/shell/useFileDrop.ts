import { useEffect, useState } from 'react';
import { openFiles } from '../../state/open-file';

/** A drop's items can be read only during its event. */
function contentsOf({ items }: DataTransfer): (File | FileSystemDirectoryEntry)[] {
  return [...items].flatMap((item) => {
    const entry = item.webkitGetAsEntry?.();
    return entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
}

/** Opens the files and folders that are dropped anywhere on the page. Returns whether any is being dragged over it. */
export function useFileDrop(): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const control = new AbortController();
    const listen = (type: 'dragover' | 'dragleave' | 'drop', react: (event: DragEvent) => void): void => {
      const forFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        react(event);
      };
      addEventListener(type, forFiles, { signal: control.signal });
    };
    listen('dragover', () => setDragging(true));
    listen('dragleave', ({ relatedTarget }) => relatedTarget || setDragging(false));
    listen('drop', ({ dataTransfer }) => {
      setDragging(false);
      const contents = contentsOf(dataTransfer!);
      if (contents.length > 0) void openFiles(contents);
    });
    return () => control.abort();
  }, []);
  return dragging;
}
