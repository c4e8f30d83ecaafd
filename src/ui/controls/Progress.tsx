interface Props {
  done: number;
  total: number;
  /** What is under way, such as "sweep". */
  of: string;
}

/** A bar that goes once there is nothing left to do. */
export function Progress({ done, total, of }: Props) {
  return done < total && <progress value={done} max={total} aria-label={`Progress of the ${of}`} />;
}
