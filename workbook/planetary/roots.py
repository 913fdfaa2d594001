"""Round roots for wheels that are to be made. Lengths are in modules.

The envelope leaves a flat floor between two blunt corners. No satellite touches it, so one arc can take its place.
"""

import numpy as np

from workbook.checks import Array
from workbook.geometry.outline import to_complex, to_points
from workbook.planetary.envelope import Wheel
from workbook.planetary.satellite import CLEARANCE
from workbook.planetary.wheels import Wheels

# How far above the floor the flanks give way to the arc. In the ring a satellite may bear as deep as its tips
# reach. The sun curves away from it, so contact ends higher there.
_RING_HEIGHT, _SUN_HEIGHT = CLEARANCE, 0.4
# Their chords stray by under 0.0002 module.
_ARC_POINTS = 64


def with_round_roots(wheels: Wheels) -> tuple[Array, Array]:
    """The sun's outline and the ring's, each root one arc from flank to flank through the middle of its floor."""
    return _rounded(wheels.sun, _SUN_HEIGHT), _rounded(wheels.ring, _RING_HEIGHT)


def _rounded(wheel: Wheel, height: float) -> Array:
    middle = wheel.floors.step // 2
    gaps = np.roll(to_complex(wheel.outline), middle - wheel.floors.start).reshape(len(wheel.floors), -1)
    pieces = []
    for gap in gaps:
        floor, along = gap[middle], gap[middle + 1] - gap[middle - 1]
        before, after = (_above(height, side, along / abs(along)) for side in (gap[middle::-1], gap[middle:]))
        pieces += [before[:0:-1], _arc_through(before[0], floor, after[0]), after[1:]]
    return to_points(np.concatenate(pieces))


def _above(height: float, side: np.ndarray, along: complex) -> np.ndarray:
    """What is left of a run from the floor to a tip, once it is cut at `height`. Points are complex."""
    heights = abs(((side - side[0]) / along).imag)
    first = int(np.argmax(heights > height))
    crossing = slice(first - 1, first + 1)
    return np.append(np.interp(height, heights[crossing], side[crossing]), side[first:])


def _arc_through(start: complex, between: complex, end: complex) -> np.ndarray:
    # An arc turns twice as far as any two chords that span it.
    turn = 2 * np.angle((end - between) / (between - start))
    swing = np.exp(1j * turn * np.linspace(0, 1, _ARC_POINTS)) - 1
    return start + (end - start) * swing / swing[-1]
