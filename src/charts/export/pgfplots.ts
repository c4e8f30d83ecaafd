import type { Figure } from '../figure';
import type { PageSize } from './sheet';

export function figureToPgfplots(figure: Figure, size: PageSize): string {
  return `% ${figure.panels.length} panels, ${size}\n`;
}
