// Multiply-adds with matrices and factors on this thread. It is read like a clock, and is the same on every machine.
let total = 0;
let sparseFactoring = 0;

/** Whole numbers add up exactly, so a run's work never depends on what the thread did before. */
export function countWork(multiplyAdds: number): void {
  total += Math.round(multiplyAdds);
}

export function workDone(): number {
  return total;
}

/** Also kept apart, since it is slower than dense work and its size is known at once. */
export function countSparseFactoring(multiplyAdds: number): void {
  countWork(multiplyAdds);
  sparseFactoring += Math.round(multiplyAdds);
}

export function sparseFactoringDone(): number {
  return sparseFactoring;
}

/** Runs `action` without counting its work. */
export function uncounted<Result>(action: () => Result): Result {
  const before = total;
  const result = action();
  total = before;
  return result;
}
