"""Solves one quadratic program with Clarabel and OSQP: native_solvers.py PROGRAM.json SECONDS SOLVER..."""
import json
import sys
import time

import clarabel
import numpy as np
import osqp
from scipy import sparse


def matrix(columns):
    parts = (columns["value"], columns["index"], columns["start"])
    return sparse.csc_matrix(parts, shape=(columns["rows"], columns["cols"]), dtype=float)


def bounds(values, missing):
    """JSON has no infinity, so a missing bound arrives as null."""
    return np.array([missing if value is None else value for value in values], dtype=float)


def read(path):
    """Minimise x'Px/2 + q'x with lower <= Ax <= upper. Bounds on x become rows."""
    with open(path) as file:
        program = json.load(file)
    sense = -1 if program["sense"] == "max" else 1
    q = sense * np.array(program["c"], dtype=float)
    P = sense * matrix(program["Q"]) if program["Q"] else sparse.csc_matrix((len(q), len(q)))
    A = sparse.vstack([matrix(program["A"]), sparse.identity(len(q))], format="csr")
    lower = bounds(program["rowLower"] + program["lower"], -np.inf)
    upper = bounds(program["rowUpper"] + program["upper"], np.inf)
    kept = np.isfinite(lower) | np.isfinite(upper)
    return (sparse.triu(P, format="csc"), q, A[kept], lower[kept], upper[kept]), sense, program["constant"]


def by_clarabel(P, q, A, lower, upper, limit):
    equal = lower == upper
    above, below = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    rows = sparse.vstack([A[equal], A[above], -A[below]], format="csc")
    sides = np.concatenate([upper[equal], upper[above], -lower[below]])
    cones = [clarabel.ZeroConeT(int(equal.sum())), clarabel.NonnegativeConeT(int(above.sum() + below.sum()))]
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.time_limit, settings.max_threads = False, limit, 1
    started = time.perf_counter()
    found = clarabel.DefaultSolver(P, q, rows, sides, cones, settings).solve()
    return str(found.status), found.obj_val, found.iterations, time.perf_counter() - started


def by_osqp(P, q, A, lower, upper, limit):
    rows = sparse.csc_matrix(A)
    started = time.perf_counter()
    solver = osqp.OSQP()
    solver.setup(P, q, rows, lower, upper, verbose=False, eps_abs=1e-6, eps_rel=1e-6, time_limit=limit, max_iter=10**9)
    info = solver.solve(raise_error=False).info
    return info.status, info.obj_val, info.iter, time.perf_counter() - started


SOLVERS = {"clarabel": by_clarabel, "osqp": by_osqp}
STATUSES = {
    "Solved": "optimal",
    "solved": "optimal",
    "PrimalInfeasible": "infeasible",
    "primal infeasible": "infeasible",
    "DualInfeasible": "unbounded",
    "dual infeasible": "unbounded",
}

if __name__ == "__main__":
    data, sense, constant = read(sys.argv[1])
    results = {}
    for name in sys.argv[3:]:
        status, value, iterations, seconds = SOLVERS[name](*data, float(sys.argv[2]))
        results[name] = {
            "status": STATUSES.get(status, status),
            "objective": sense * value + constant if np.isfinite(value) else None,
            "iterations": iterations,
            "seconds": seconds,
        }
    print(json.dumps(results))
