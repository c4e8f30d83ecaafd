import { formatNumber } from '../../charts/numbers';
import type { Facts } from '../../engine/protocol';

export function FactList({ facts }: { facts: Facts }) {
  const { n, p, nonZeros, constants, notices, sense } = facts;
  const filled = (count: number, all: number): string =>
    count === 0 ? 'none' : `${formatNumber(count)} (${formatNumber((100 * count) / all, 2)}%)`;
  const rows = {
    Size: `${formatNumber(n)} variables, ${formatNumber(p)} ${p === 1 ? 'row' : 'rows'}${sense < 0 ? ', maximised' : ''}`,
    'Non-zeros in Q': filled(nonZeros.Q, n * n),
    'Non-zeros in A': filled(nonZeros.A, n * p),
    L: formatNumber(constants.L, 4),
    μ: formatNumber(constants.mu, 4),
    '‖A‖': formatNumber(constants.normA, 4),
  };
  return (
    <>
      <dl className="facts">
        {Object.entries(rows).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {notices.map((notice, at) => (
        <p className="help" key={at}>
          {notice}
        </p>
      ))}
    </>
  );
}
