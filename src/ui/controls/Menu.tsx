import { useEffect, useRef, type ReactNode } from 'react';

/** A button that unfolds more controls. Escape or a click elsewhere folds it. */
export function Menu({ label, children }: { label: string; children: ReactNode }) {
  const ref = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const fold = ({ target }: PointerEvent): void => {
      if (!ref.current?.contains(target as Node)) ref.current?.removeAttribute('open');
    };
    document.addEventListener('pointerdown', fold);
    return () => document.removeEventListener('pointerdown', fold);
  }, []);
  return (
    <details
      className="menu"
      ref={ref}
      onKeyDown={({ key }) => key === 'Escape' && ref.current?.removeAttribute('open')}
    >
      <summary>{label}</summary>
      <div className="menu-body">{children}</div>
    </details>
  );
}
