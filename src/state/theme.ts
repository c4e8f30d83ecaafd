import { create } from 'zustand';
import { DARK, LIGHT, type Theme } from '../charts/palette';

const KEY = 'saddlescope-theme';

function startsDark(): boolean {
  try {
    const chosen = localStorage.getItem(KEY);
    return chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  } catch {
    return false;
  }
}

export const useTheme = create<{ theme: Theme }>(() => ({ theme: startsDark() ? DARK : LIGHT }));

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === DARK ? LIGHT : DARK;
  useTheme.setState({ theme });
  try {
    localStorage.setItem(KEY, theme === DARK ? 'dark' : 'light');
  } catch {
    // With storage switched off, the choice lasts for this visit.
  }
}
