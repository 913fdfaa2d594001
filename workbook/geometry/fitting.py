"""The search for a short chain of arcs that keeps near a run of points. Points are complex numbers."""

import numpy as np

from workbook.checks import Array

# Arcs may meet on the curve, or this share of the allowance to either side. That saves about one in ten.
_SIDES = np.array([0.0, 0.9, -0.9])
# An arc that turns by less than twice this is a line, and saves a controller a radius of kilometres.
_STRAIGHT = 2e-4
# And none turns by more than twice this: the ends of a nearly full circle fix its centre poorly.
_WIDEST = 2 * np.pi / 3


def fewest_arcs(run: np.ndarray, allowed: float) -> tuple[np.ndarray, Array]:
    """Where each arc starts, and its bulge. The chain starts at the first point and ends at the last.

    For each side, only the chain that has got farthest is carried on to the next arc.
    """
    joints = run[:, None] + allowed * _normals(run)[:, None] * _SIDES
    # The chords' middles steer an arc between two points that are far apart.
    probes = np.insert(run, np.arange(1, len(run)), (run[:-1] + run[1:]) / 2)
    sides = np.arange(len(_SIDES))
    to_side, from_side = np.repeat(sides, len(sides)), np.tile(sides, len(sides))
    ends, reached, steps = joints[:, to_side], np.zeros_like(sides), []
    while reached.max() < len(run) - 1:
        first = reached[from_side]
        starts = joints[first, from_side]
        last, bulges = _farthest(starts, first, ends, probes, allowed)
        best = last.reshape(len(sides), -1).argmax(axis=1) + len(sides) * sides
        reached = last[best]
        steps.append((starts[best], bulges[best], from_side[best]))
    side, chain = reached.argmax(), []
    for starts, bulges, before in reversed(steps):
        chain.append((starts[side], bulges[side]))
        side = before[side]
    starts, bulges = map(np.array, zip(*reversed(chain), strict=True))
    return starts, bulges


def _normals(run: np.ndarray) -> np.ndarray:
    """Zero at the two ends, which stay where they are."""
    directions = np.exp(1j * np.angle(np.diff(run)))
    return np.pad(1j * np.exp(1j * np.angle(directions[:-1] + directions[1:])), 1)


def _farthest(
    starts: np.ndarray, first: np.ndarray, ends: np.ndarray, probes: np.ndarray, allowed: float
) -> tuple[np.ndarray, Array]:
    """For each start, the last of its column of `ends` that one arc can reach, and that arc's bulge.

    The reach is doubled until it fails, and then the gap is halved.
    """
    good, bad = first + 1, np.full_like(first, len(ends))
    bulges = np.zeros(len(starts))
    while len(rows := np.flatnonzero(bad - good > 1)):
        last = np.minimum(2 * good - first + 24, (good + bad) // 2)[rows]
        along = 2 * first[rows, None] + np.arange(2 * (last - first[rows]).max() + 1)
        found, fits = _arcs(starts[rows], ends[last, rows], probes[np.minimum(along, 2 * last[:, None])], allowed)
        good[rows[fits]], bulges[rows[fits]], bad[rows[~fits]] = last[fits], found[fits], last[~fits]
    return good, bulges


def _arcs(starts: np.ndarray, ends: np.ndarray, probes: np.ndarray, allowed: float) -> tuple[Array, np.ndarray]:
    """The bulge of the best arc from each start to its end, and whether it is near enough to its row of probes."""
    chords = (ends - starts)[:, None]
    half = np.maximum(abs(chords) / 2, 1e-9 * allowed)
    local = (probes - (starts + ends)[:, None] / 2) * np.exp(-1j * np.angle(chords))
    x, y = abs(local.real), local.imag
    # On an arc that turns by 2φ, power · sin φ = y · cos φ. What is left over is nearly the distance from it.
    power = (x**2 + y**2 - half**2) / (2 * half)
    # Each probe allows φ some play about its own. Least squares would heed the many probes, and not the farthest.
    own, rate = np.arctan2(-y, -power), np.sqrt(power**2 + y**2)
    play = np.where(rate > allowed, np.arcsin(allowed / np.maximum(rate, allowed)), np.inf)
    least, most = (own - play).max(axis=1, initial=-np.pi), (own + play).min(axis=1, initial=np.pi)
    angle = (least + most)[:, None] / 2
    angle[abs(angle) < _STRAIGHT] = 0
    sine, cosine = np.sin(angle), np.cos(angle)
    left_over = power * sine - y * cosine
    # From one probe to the next it follows a parabola, whose peak may lie between them.
    rise, bow = np.diff(left_over), sine * abs(np.diff(local)) ** 2 / (2 * half)
    share = np.clip(0.5 - rise / np.where(bow, 2 * bow, np.inf), 0, 1)
    left_over = np.hstack([left_over, left_over[:, :-1] + share * (rise + bow * (share - 1))])
    extremes = np.column_stack([left_over.min(axis=1), left_over.max(axis=1)])
    from_circle = 2 * abs(extremes) / (1 + np.sqrt(abs(1 + 2 * extremes * sine / half)))
    past_end = np.where((x - half) * cosine + y * sine > 0, np.sqrt((x - half) ** 2 + y**2), 0)
    farthest = np.maximum(from_circle.max(axis=1), past_end.max(axis=1))
    return np.tan(angle[:, 0] / 2), (farthest <= allowed) & (abs(angle[:, 0]) <= _WIDEST)
