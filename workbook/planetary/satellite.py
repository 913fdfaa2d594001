"""The satellite's teeth. Lengths are in modules.

A rack would undercut a ten-tooth gear and take a fifth of its line of action away. The satellite is cut by
laser and meets no rack, so its involute runs right down to the base circle, and a radial line carries on from there.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from workbook.checks import Array
from workbook.geometry.involute import InvoluteGear
from workbook.geometry.outline import to_complex, to_points
from workbook.units import MM

ADDENDUM = 1.0
CLEARANCE = 0.25
# Their chords stray by under 0.00002 module.
_FILLET_POINTS = 400


@lru_cache(maxsize=256)
def gear(teeth: int, shift: float) -> InvoluteGear:
    """The standard gear at a module of 1 mm."""
    return InvoluteGear(teeth, MM, shift, addendum=ADDENDUM, dedendum=ADDENDUM + CLEARANCE)


def half_angle(teeth: int, shift: float, radius: ArrayLike) -> Array:
    """h(ρ) [rad], from a tooth's centre line to its flank. Beyond the tip circle the involute carries on."""
    standard, radii = gear(teeth, shift), np.asarray(radius) * MM
    on_involute = np.maximum(radii, standard.base_radius)
    fillet = to_complex(standard.fillet(_FILLET_POINTS))
    return np.maximum(
        standard.thickness(on_involute) / (2 * on_involute), np.interp(radii, abs(fillet), np.angle(fillet), right=-1.0)
    )


@lru_cache(maxsize=64)
def outline(teeth: int, shift: float, fineness: int = 1) -> Array:
    """(n, 2) points, anticlockwise, with a tooth centred on the +x axis."""
    standard = gear(teeth, shift)
    root, tip = standard.root_radius / MM, standard.tip_radius / MM
    knee = min(standard.base_radius, standard.form_radius) / MM if standard.is_undercut else standard.form_radius / MM
    # Both curves bend most where they start.
    radii = np.concatenate(
        [
            root + (knee - root) * np.linspace(0, 1, 10 * fineness, endpoint=False) ** 3,
            knee + (tip - knee) * np.linspace(0, 1, 16 * fineness) ** 1.5,
        ]
    )
    angles = half_angle(teeth, shift, radii)
    land = tip * np.exp(1j * angles[-1] * np.linspace(-1, 1, 2 * fineness + 3)[1:-1])
    floor = root * np.exp(1j * np.linspace(angles[0], 2 * np.pi / teeth - angles[0], 3)[1:-1])
    flank = radii * np.exp(1j * angles)
    tooth = np.concatenate([flank.conj(), land, flank[::-1], floor])
    return to_points(np.outer(np.exp(2j * np.pi * np.arange(teeth) / teeth), tooth).ravel())
