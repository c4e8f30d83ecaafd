import { withGreek } from '../core/language/greek';
import type { NumberRange } from '../core/settings';

/** A setting's symbol as plain text, or nothing if it has none. */
export function plainSymbol({ symbol = '' }: NumberRange): string {
  return symbol.replace(/\\([a-z]+)/, (_, name) => withGreek(name));
}

/** As in “Multiplier step ρ”. */
export function labelWithSymbol(setting: NumberRange): string {
  return `${setting.label} ${plainSymbol(setting)}`.trim();
}

export function axisTitle(setting: NumberRange): string {
  return labelWithSymbol(setting).replace(/^[A-Z](?![A-Z]|$)/, (letter) => letter.toLowerCase());
}
