import { useRef } from 'react';
import { openFiles } from '../../state/open-file';

function Picker({ label, folder }: { label: string; folder?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  const pick = (): void => {
    input.current!.webkitdirectory = !!folder;
    input.current!.click();
  };
  return (
    <>
      <button type="button" onClick={pick}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        onChange={({ target }) => {
          if (target.files?.length) void openFiles([...target.files]);
          target.value = '';
        }}
      />
    </>
  );
}

export function FilePickers() {
  return (
    <div className="buttons">
      <Picker label="Add files…" />
      <Picker label="Add a folder…" folder />
    </div>
  );
}
