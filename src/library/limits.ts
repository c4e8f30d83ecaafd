import { InputError } from '../core/errors';
import type { Limits } from './types';

export function checkLimits(options: Limits): void {
  for (const name of ['tolerance', 'timeLimit', 'iterationLimit'] as const) {
    if (!((options[name] ?? 1) > 0)) throw new InputError(`${name} must be a positive number.`);
  }
}
