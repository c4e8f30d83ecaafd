import { useRef } from 'react';
import type { FamilyName } from '../../families';
import { openFile, openFiles } from '../../state/open-file';

export function FileButton({ label, family, title }: { label: string; family?: FamilyName; title?: string }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" title={title} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={!family}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          if (files.length > 0) void (family ? openFile(files[0], family) : openFiles(files));
          // So that picking the same file again counts as a change.
          target.value = '';
        }}
      />
    </>
  );
}
