"""Round roots against the satellite itself, rolled past them."""

import numpy as np
import pytest
import shapely

from tests.planetary.polygon_union import swept
from tests.planetary.test_teeth import OTHERS
from workbook import planetary
from workbook.geometry.outline import place
from workbook.planetary import rotation
from workbook.planetary.roots import with_round_roots

MACHINES = {
    "4×6": planetary.scheme(4, 6),
    **{name: planetary.Machine(*OTHERS[name]) for name in ("equal waves", "shifted", "odd satellite")},
}


@pytest.fixture(params=[(key, name) for key in MACHINES for name in ("sun", "ring")], ids=str)
def wheel(request):
    """The machine, the wheel's name, and its outline with flat roots and with round ones."""
    machine, name = MACHINES[request.param[0]], request.param[1]
    wheels = machine.wheels(fineness=3)
    rounded = with_round_roots(wheels)[name == "ring"]
    return machine, name, shapely.Polygon(getattr(wheels, name).outline), shapely.Polygon(rounded)


def test_a_satellite_still_meets_a_flank_either_way(wheel):
    machine, name, _, rounded = wheel
    path, law = getattr(machine, f"{name}_trajectory"), getattr(rotation, f"on_{name}")
    angles, edge = np.linspace(0, np.pi / path.waves, 200), rounded.exterior
    shapely.prepare(edge)
    for way in (1, -1):
        turns = law(machine, angles) + way * 0.01 * machine.module / machine.satellite_radius
        placed = place(machine.satellite_outline(2), turns[:, None], path.points(angles)[:, None])
        assert shapely.intersects(edge, shapely.linearrings(placed / machine.module)).all()


def test_a_round_root_keeps_the_tips_clear_and_barely_thins_a_tooth(wheel):
    machine, name, flat, rounded = wheel
    added = rounded - flat if name == "sun" else flat - rounded
    fillets = shapely.multipolygons([piece for piece in shapely.get_parts(added) if piece.area > 1e-8])
    wave = 2 * np.pi / getattr(machine, f"{name}_waves")
    assert rounded.is_valid and swept(machine, name, np.linspace(0, wave / 2, 120)).distance(fillets) > 0.2
    assert flat.exterior.distance(shapely.points(rounded.exterior.coords[::7])).max() < 0.1
