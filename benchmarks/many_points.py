"""Times `evaluate_many` on the hexagon of rank 6, against COLLIER's time for that tensor.

COLLIER returns all components of the tensor, and pinchtree one contraction with six vectors.

    python many_points.py                 10⁴ points, and ten times as many
    python many_points.py 3000 --check    3000 points, each compared with its certified value
"""

import argparse
import resource
import statistics
import sys
import time
from typing import NamedTuple

import numpy as np

import pinchtree as pt

# CPU seconds on one machine: for one call of Ften_cll in COLLIER 1.2.4, and for the yardstick.
COLLIER, YARDSTICK = 1.8e-3, 0.62
TARGET = 1 / 3
VECTORS = [f"e{i}" for i in range(1, 7)]


class Measurement(NamedTuple):
    points: int
    seconds: float  # of CPU, with the preparation and all repeats
    of_collier: float  # the time for one point, in units of COLLIER's
    redone: int
    certified: int
    flagged: int
    peak_bytes: int  # of this process so far


def hexagon() -> pt.Result:
    legs = {"p1": 0, "p2": 0}, {"p3": 0, "p4": 0, "p5": 0, "p6": 0}
    lines = ["k", "k+p1", "k+p1+p2", "k+p1+p2-p3", "k+p5+p6", "k+p6"]
    return pt.reduce(pt.Integral(lines, "*".join(f"k.{v}" for v in VECTORS), pt.Kinematics(*legs, vectors=VECTORS)))


def random_points(count: int) -> dict[str, np.ndarray]:
    generator = np.random.default_rng(1)
    momenta = pt.flat_phase_space(count, [0] * 6, seed=generator).momenta
    return momenta | {name: generator.normal(size=(count, 4)) for name in VECTORS}


def yardstick() -> float:
    start = time.process_time()
    sum(i * i for i in range(10**7))
    return time.process_time() - start


def measure(count: int = 10_000) -> Measurement:
    """COLLIER's time is scaled to this machine by the yardstick, which is taken before and after."""
    result, points = hexagon(), random_points(count)
    yardsticks = [yardstick(), yardstick()]
    start = time.process_time()
    _, report = result.evaluate_many(points, report=True)
    seconds = time.process_time() - start
    collier = COLLIER * statistics.median([*yardsticks, yardstick(), yardstick()]) / YARDSTICK
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    counts = len(report.redone), len(report.certified), len(report.flagged)
    return Measurement(count, seconds, seconds / count / collier, *counts, peak)


def print_table(counts: tuple[int, ...] = (10_000, 100_000)) -> None:
    print(
        "| Points | Seconds | Of COLLIER's time | Target | Redone | Certified | Flagged | Memory |\n" + "|---" * 8 + "|"
    )
    for row in map(measure, counts):
        goal = f"{TARGET:.2f}" + ", missed" * (row.of_collier > TARGET)
        cells = [f"{row.points:,}", f"{row.seconds:.1f}", f"{row.of_collier:.2f}", goal]
        cells += [f"{row.redone:,}", f"{row.certified:,}", f"{row.flagged:,}", f"{row.peak_bytes / 1e6:.0f} MB"]
        print(f"| {' | '.join(cells)} |", flush=True)
    print("\nCOLLIER returns all components of the tensor, and pinchtree one contraction.")


def check(count: int) -> None:
    result, points = hexagon(), random_points(count)
    values, report = result.evaluate_many(points, report=True)
    certified = np.array([result.evaluate({v: x[i] for v, x in points.items()}).coefficients for i in range(count)])
    errors = np.abs(values - certified).max(axis=1) / np.abs(certified).max(axis=1)
    print(f"{count} points: the largest relative error is {errors.max():.1e}")
    print(f"{np.count_nonzero(errors > 10.0**-report.digits)} have fewer digits than the report says")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("points", type=int, nargs="*", default=[10_000, 100_000])
    parser.add_argument("--check", action="store_true", help="compare with certified values instead of timing")
    options = parser.parse_args()
    if options.check:
        check(options.points[0])
    else:
        print_table(tuple(options.points))
