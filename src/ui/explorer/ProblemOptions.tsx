import type { ProblemSpec } from '../../experiment/experiment';
import { FAMILIES } from '../../experiment/families';
import { Select } from '../controls/choices';

interface Props {
  problem: ProblemSpec;
  ownData: boolean;
  /** The columns of the user's table. */
  columns: string[] | undefined;
  onChange(problem: ProblemSpec): void;
}

export function ProblemOptions({ problem, ownData, columns = [], onChange }: Props) {
  return Object.entries(FAMILIES[problem.family].options).map(([name, { label, choices, forOwnData }]) => {
    const value = problem.options[name];
    if ((forOwnData && !ownData) || (!choices && columns.length === 0 && !value)) return null;
    const named = [...new Set(['', ...columns, value])].map((column) => [column, column || 'Automatic'] as const);
    const choose = (chosen: string): void => onChange({ ...problem, options: { ...problem.options, [name]: chosen } });
    return <Select key={name} label={label} value={value} options={choices ?? named} onChange={choose} />;
  });
}
