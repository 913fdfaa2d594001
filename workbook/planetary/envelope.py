"""Stage 4: a wheel's teeth as the envelope of the satellite's. Lengths are in modules.

Uniting thousands of satellite outlines takes seconds. This module asks a cheaper question. Name a point of the
wheel by the polar angle σ of its foot on the trajectory and by its depth d along the normal. As the satellite
rolls past, the point traces a curve in the satellite's frame, at radius ρ and direction ψ. A tooth of half-angle
h(ρ) first reaches the point if its centre line lies at the least value of ψ - h(ρ) on that curve.

That least value is stationary where the equation of meshing holds, and otherwise lies at the tooth's corner, so
involute, fillet, undercut and trimmed tip all come from the one rule. It is a smooth function of σ and d that
knows nothing of any one tooth: every flank of a wave is one of its level lines. The other flanks are mirror
images, and the other waves are copies.
"""

import math
from dataclasses import dataclass

import numpy as np

from workbook.checks import Array
from workbook.geometry.outline import to_points
from workbook.planetary import limits, rotation, satellite
from workbook.planetary.mechanism import Mechanism
from workbook.planetary.satellite import ADDENDUM, CLEARANCE
from workbook.planetary.train import LEAST_TIP

# The most that an outline of fineness 1 strays. It is at corners, so it falls as 1 / fineness.
COARSE_ERROR = 0.012
_DEPTHS, _POSITIONS, _REFINEMENT, _UPSAMPLING, _TABLE = 24, 15, 6, 8, 1024


@dataclass(frozen=True, eq=False)
class Wheel:
    """One wheel's teeth, in modules.

    outline is (n, 2), anticlockwise, with a crest on the +x axis. trim is what came off full-height tips, and
    thinnest is the least thickness of any tooth at any depth: under `LEAST_TIP`, the wheel cannot be made.
    floors picks from the outline the point in the middle of each root.
    """

    outline: Array
    trim: float
    thinnest: float
    floors: range = range(0)

    @property
    def is_sound(self) -> bool:
        return self.thinnest >= 0.98 * LEAST_TIP


def cut(machine: Mechanism, name: str, corrected: bool = True, backlash: float = 0.0, fineness: int = 1) -> Wheel:
    """The "sun" or the "ring". backlash [modules] is the play along the satellite's pitch circle."""
    roll = _Roll(machine, name, corrected, backlash)
    full_height = machine.satellite_radius / machine.module - ADDENDUM
    crowding = limits.TIP_GAP - limits.tip_gap(machine.train, machine.noncircularity)
    # The sun gives way: the top of its teeth meets the satellite below the base circle, and carries nothing.
    top = full_height + (max(crowding, 0.0) if name == "sun" else 0.0)
    share = np.linspace(1, 0, _DEPTHS * fineness)
    # A flank turns into the root like a square root of the depth, so the levels close up there.
    depths = roll.reach - (roll.reach - top) * 1.25 * share**2 / (share + 0.25)
    rising, falling = roll.flanks(depths, fineness)

    thickness = abs(roll.point(falling, depths[:, None]) - roll.point(rising, depths[:, None]))
    thinnest = (np.sign(falling - rising) * thickness).min(axis=1)
    deepest = full_height + limits.DEEPEST_TRIM
    if thinnest[0] < LEAST_TIP <= thinnest.max():
        first = int(np.argmax(thinnest >= LEAST_TIP))
        top = min(float(np.interp(LEAST_TIP, thinnest[first - 1 : first + 1], depths[first - 1 : first + 1])), deepest)
        depths, rising, falling, thinnest = (_below(top, depths, rows) for rows in (depths, rising, falling, thinnest))
    outline = _outline(roll, depths, rising, falling, fineness)
    per_tooth = len(outline) // (roll.teeth * roll.waves)
    floors = range(per_tooth - fineness - 1, len(outline), per_tooth)
    return Wheel(outline, top - full_height, float(thinnest.min()), floors)


def _below(top: float, depths: Array, rows: Array) -> Array:
    """The rows that are deeper than `top`, after one interpolated at `top` itself."""
    first = int(np.searchsorted(depths, top + 1e-6))
    share = (top - depths[first - 1]) / (depths[first] - depths[first - 1])
    return np.concatenate([[rows[first - 1] + share * (rows[first] - rows[first - 1])], rows[first:]])


def _outline(roll: "_Roll", depths: Array, rising: Array, falling: Array, fineness: int) -> Array:
    land = np.linspace(0, 1, 2 * fineness + 3)[1:-1, None]
    next_rising = np.append(rising[-1, 1:], rising[-1, 0] + roll.wave)
    tips, roots = rising[0] + land * (falling[0] - rising[0]), falling[-1] + land * (next_rising - falling[-1])
    feet = np.concatenate([rising[::-1], tips, falling, roots])
    levels = np.concatenate([depths[::-1], np.full(len(land), depths[0]), depths, np.full(len(land), depths[-1])])
    one_wave = roll.point(feet, levels[:, None]).T.ravel()
    return to_points(np.outer(np.exp(1j * roll.wave * np.arange(roll.waves)), one_wave).ravel())


class _Roll:
    """The satellite, with its teeth lengthened by the root clearance, rolling past one wheel."""

    def __init__(self, machine: Mechanism, name: str, corrected: bool, backlash: float) -> None:
        is_ring = name == "ring"
        path = machine.ring_trajectory if is_ring else machine.sun_trajectory
        self.side, self.waves, self.wave = (1 if is_ring else -1), path.waves, 2 * math.pi / path.waves
        self.teeth = machine.train.teeth_per_wave
        # The wavier the wheel, the more sharply one kind of flank gives way to another along it.
        self.feet = 8 * min(max(round(70 * machine.noncircularity), 4), 16)
        self.pitch = 2 * math.pi / machine.satellite_teeth
        # On the crest the satellite points a tooth at the ring. An odd one then shows the sun a gap.
        self.first_tooth = 0.0 if is_ring else machine.satellite_teeth % 2 / 2
        middle = machine.satellite_radius / machine.module
        self.reach = middle + ADDENDUM + CLEARANCE
        self.radii = np.linspace(middle - ADDENDUM - CLEARANCE, self.reach, 251)
        flank = satellite.half_angle(machine.satellite_teeth, machine.satellite_shift, self.radii)
        # A rounded nose takes less from the working flanks than a square one would.
        nose = 1 - np.maximum(1 - (self.reach - self.radii) / CLEARANCE, 0) ** 2
        self.half_angles = np.maximum(flank * nose, 0.02 / self.reach) + backlash / machine.satellite_teeth

        angles = self.wave * np.arange(_TABLE + 1) / _TABLE
        self._radius = path.radius(angles) / machine.module
        self._lean = path.normal_angle(angles) - angles
        self._bend = path.curvature(angles) * machine.module
        # The law is a steady turning and an odd ripple, which a few dozen terms describe to round-off.
        law = rotation.on_ring if is_ring else rotation.on_sun
        self._rate = 1 - self.side * self.teeth * self.waves / machine.satellite_teeth
        ripple = law(machine, angles[:-1:_UPSAMPLING], corrected) - self._rate * angles[:-1:_UPSAMPLING]
        self._ripple = np.append(_upsampled(ripple), 0.0)

    def point(self, foot: Array, depth: Array) -> np.ndarray:
        """The wheel's point (σ, d), as a complex number."""
        radius, lean = self._look_up(foot, self._radius, self._lean)
        return (radius + self.side * depth * np.exp(1j * lean)) * np.exp(1j * foot)

    def flanks(self, depths: Array, fineness: int) -> tuple[Array, Array]:
        """σ where each tooth of one wave begins and where it ends, as two (depths, teeth) arrays."""
        count = self.feet * fineness
        per_tooth = self.wave / self.teeth
        feet = self.wave * np.arange(count) / count
        # In slices, so that a fine wheel needs no more memory than a coarse one.
        slices = np.array_split(depths, fineness**2)
        positions = _POSITIONS * min(fineness, 3)
        touch = np.concatenate([self._first_touch(feet, part[:, None], positions) for part in slices])
        lead = _upsampled(touch / self.pitch - feet / per_tooth)
        steady = self.teeth * np.arange(lead.shape[1]) / lead.shape[1]
        gaps = np.arange(self.teeth) + self.first_tooth
        wanted = np.concatenate([gaps, -1 - gaps])
        ends = per_tooth * (wanted - _periodic_rows(wanted, steady + lead, lead, self.teeth))
        return ends[:, : self.teeth], -ends[:, self.teeth :]

    def _first_touch(self, foot: Array, depth: Array, positions: int) -> Array:
        """The least of ψ - h(ρ) while the satellite passes, with ψ counted the way the wheel's teeth are."""
        radius, lean, bend = self._look_up(foot, self._radius, self._lean, self._bend)
        # Each point gets a frame of its own, whose x axis runs from its foot towards it.
        facing = (self.side * np.exp(-1j * lean))[:, None]
        point = (radius * facing[:, 0] + depth)[..., None]
        steady = (foot + lean - self._rate * foot)[:, None]

        def seen(ahead: Array) -> tuple[np.ndarray, Array]:
            """From the satellite's centre to the point, and the satellite's turn, `ahead` of the foot."""
            centre, ripple = self._look_up(foot[:, None] + ahead, self._radius, self._ripple)
            return point - centre * facing * (np.cos(ahead) + 1j * np.sin(ahead)), self._rate * ahead + ripple

        def touch(ahead: Array) -> Array:
            ray, turn = seen(ahead)
            direction = np.angle(ray) + steady - turn
            return self.side * direction - np.interp(abs(ray), self.radii, self.half_angles)

        # Secant steps find where the point enters and leaves the cutter's tip circle.
        chord = np.sqrt(np.maximum(self.reach**2 - depth**2, 1e-6))[..., None]
        stretch = np.sqrt(np.maximum(1 + self.side * bend * depth, 0.3)) * radius / np.cos(lean)
        ends = chord / stretch[..., None] * np.array([-1, 1])
        before = reached_before = np.zeros_like(ends)
        for _ in range(5):
            reached = np.sqrt(np.maximum(abs(seen(ends)[0]) ** 2 - depth[..., None] ** 2, 1e-12))
            slope = (abs(reached - reached_before) + 1e-9) / (abs(ends - before) + 1e-9 * abs(ends) / chord)
            before, reached_before = ends, reached
            ends = ends * np.clip(1 + (chord - reached) / abs(slope * ends), 0.5, 2)

        first, last = ends[..., :1], ends[..., 1:]
        step = (last - first) / (positions - 1)
        coarse = touch(first + step * np.arange(positions))
        best = first + step * coarse.argmin(axis=-1)[..., None]
        fine = touch(np.clip(best + step * np.linspace(-0.7, 0.7, _REFINEMENT), first, last))
        return np.minimum(coarse.min(axis=-1), fine.min(axis=-1))

    def _look_up(self, angle: Array, *tables: Array) -> list[Array]:
        place = angle * (_TABLE / self.wave)
        whole = np.floor(place)
        index, share = whole.astype(np.intp) & (_TABLE - 1), place - whole
        return [table[index] + share * np.diff(table)[index] for table in tables]


def _periodic_rows(x: Array, known_x: Array, known_y: Array, period: float) -> Array:
    """`np.interp` with a period, for every row at once: the rows are laid end to end along one axis."""
    wrapped = known_x % period
    order = wrapped.argsort(axis=1, kind="stable")
    order = np.column_stack([order[:, -1], order, order[:, 0]])
    rows = np.arange(len(order))[:, None]
    along = wrapped[rows, order] + 4 * period * rows
    along[:, [0, -1]] += (-period, period)
    return np.interp(x % period + 4 * period * rows, along.ravel(), known_y[rows, order].ravel())


def _upsampled(periodic: Array) -> Array:
    return _UPSAMPLING * np.fft.irfft(np.fft.rfft(periodic), _UPSAMPLING * periodic.shape[-1])
