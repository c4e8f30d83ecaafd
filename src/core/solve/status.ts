/** What the iterates can prove about a problem. */
export type Ending = 'optimal' | 'infeasible' | 'unbounded';

export type Status = Ending | 'diverged' | 'iteration_limit' | 'time_limit';
