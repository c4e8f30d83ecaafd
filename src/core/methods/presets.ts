import type { MethodSpec } from './plan';

export const ADAPTIVE: MethodSpec = { method: 'block', settings: { schedule: 'adaptive' } };
export const AUTO: MethodSpec = { method: 'auto', settings: {} };
/** What the library's `iterate` means by 'auto'. Callers rely on its numbers, so it never follows a new revision. */
export const STEADY_AUTO: MethodSpec = { method: 'auto', settings: { revision: 2, polish: false } };

export function fixed(beta: number, eta: number | null = null): MethodSpec {
  return { method: 'block', settings: { schedule: 'fixed', beta, eta } };
}

export function withSettings({ method, settings }: MethodSpec, changes: MethodSpec['settings']): MethodSpec {
  return { method, settings: { ...settings, ...changes } };
}
