"""Slider to picture in real JupyterLab: each panel against its own figure drawn by `interact` and pyplot."""

import statistics
import sys
from itertools import groupby
from tempfile import TemporaryDirectory

import numpy as np

from tests.browser.lab import find_browser, jupyter_lab
from workbook import catalogue

MOVES = 8
STOPS = 10
DRAGS = 3
# Long enough for the kernel to have finished with the move before, the cursor's mechanism included.
PAUSE_MS = 260

STOCK = """
import inspect, ipywidgets, matplotlib.pyplot as plt
from workbook import catalogue
from workbook.teaching import Picture, Slider

class Stock(plt.Figure):
    legend_above = Picture.legend_above

def widget(control):
    if isinstance(control, Slider):
        return ipywidgets.IntSlider(control.position(control.value), max=control.position(control.high))
    return ipywidgets.Dropdown(options=control.options, value=control.value)

def stock(panel):
    def draw(**values):
        figure = plt.figure(FigureClass=Stock, figsize=panel.picture.get_size_inches(), layout="constrained")
        for name, control in panel.controls.items():
            if isinstance(control, Slider):
                values[name] = control.value_at(values[name])
        update = panel.build(figure)
        # What a panel leaves until its sliders rest, stock is let off too.
        print(update(**values, **{"moving": True for name in inspect.signature(update).parameters if name == "moving"}))
        # Stock is spared the names of the strokes, as it is the pinned curves and the cursor.
        for text in [text for axes in figure.axes for text in axes.texts if text.get_gid() == "stroke"]:
            text.remove()
        plt.show()

    ipywidgets.interact(draw, **{name: widget(control) for name, control in panel.controls.items()})
"""

BARE = """
handle, label = ipywidgets.IntSlider(max=300, readout=False), ipywidgets.Label("0").add_class("drag-label")
handle.observe(lambda change: setattr(label, "value", str(change.new)), "value")
ipywidgets.HBox([handle, label])
"""

# From a key press, or a jump to a share of the range, until the new picture is decoded or painted.
# Null if no picture came: the handle stood there already, or the design is impossible.
TIME_A_MOVE = """async (cell, [index, move]) => {
    const canvas = cell.querySelector('.wb-canvas'), box = cell.querySelectorAll('input[type=text]')[index];
    const source = () => canvas ? canvas.dataset.painted : cell.querySelector('img')?.src;
    const before = source(), typed = box?.value;
    const handle = cell.querySelectorAll('.noUi-handle')[index], menu = cell.querySelector('select');
    const notch = typeof move === 'number' && Math.round(move * handle.ariaValueMax);
    if (notch === Number(handle?.ariaValueNow)) return null;
    let watcher, poll;
    const changed = new Promise(done => {
        watcher = new MutationObserver(() => source() && source() !== before && done(true));
        watcher.observe(cell, {subtree: true, childList: true, attributes: true});
        // The box is sent its number after the picture.
        poll = setInterval(() => canvas && box && box.value !== typed && done(false), 100);
        setTimeout(() => done(false), 5000);
    });
    const start = performance.now();
    if (notch !== false) handle.closest('.noUi-target').noUiSlider.set(notch);
    else if (handle) handle.dispatchEvent(new KeyboardEvent('keydown', {key: move, bubbles: true}));
    else {
        menu.selectedIndex = (menu.selectedIndex + 1) % menu.length;
        menu.dispatchEvent(new Event('change', {bubbles: true}));
    }
    const came = await changed;
    watcher.disconnect();
    clearInterval(poll);
    if (!came) return null;
    // Reading a pixel back makes the browser finish the painting that it had only noted down.
    if (canvas) canvas.getContext('2d').getImageData(0, 0, 1, 1);
    else await cell.querySelector('img').decode().catch(() => {});
    return (performance.now() - start) / 1000;
}"""


def run_alone(lab, index):
    """With no other output on the page, which the browser would have to lay out and paint too."""
    lab.command("notebook:clear-all-cell-outputs")
    return lab.run_cell(index)


def time_move(lab, cell, index, move, pause=PAUSE_MS):
    lab.page.wait_for_timeout(pause)
    return cell.evaluate(TIME_A_MOVE, [index, move])


def time_notches(lab, cell):
    """The median over every slider in turn, one notch out and one back. With no slider, a menu is stepped."""
    cell.locator("img, canvas[data-painted]").first.wait_for(state="attached")
    at_top = cell.locator(".noUi-handle").evaluate_all("all => all.map(h => +h.ariaValueNow >= +h.ariaValueMax)") or [0]
    times = []
    for move in range(MOVES // 2):
        index = move % len(at_top)
        keys = ("ArrowLeft", "ArrowRight") if at_top[index] else ("ArrowRight", "ArrowLeft")
        times += [time_move(lab, cell, index, key) for key in keys]
    return statistics.median(filter(None, times))


def time_ranges(lab, cell):
    """Each slider from one end to the other in even jumps, many of which rescale an axis, and back to its start."""
    times = []
    starts = cell.locator(".noUi-handle").evaluate_all("all => all.map(h => h.ariaValueNow / h.ariaValueMax)")
    for index, start in enumerate(starts):
        times += [time_move(lab, cell, index, share, 50) for share in (*np.linspace(0, 1, STOPS).tolist(), start)]
    return list(filter(None, times))


def time_drags(lab, index):
    """Frames a second, as rows of (the panel's, the bare slider's). The two take turns, each started anew."""
    rates = []
    for _ in range(DRAGS):
        cell = run_alone(lab, index)
        cell.locator("canvas[data-painted]").wait_for(state="attached")
        # A slider of few notches cannot give many frames, so the finest one is dragged.
        sizes = cell.locator(".noUi-handle").evaluate_all("all => all.map(h => +h.ariaValueMax)")
        rates.append((lab.drag(cell, slider=int(np.argmax(sizes)))[0], lab.drag(run_alone(lab, index + 1))[0]))
    return np.array(rates)


def cells_of(names):
    """Each name, with a JupyterLab and the index there of its panel's cell. The bare slider and stock come next.

    Each subject gets a new page and kernel, since in one long page the bare slider slowed to half.
    """
    for _, group in groupby(names, lambda name: name.split(".")[0]):
        together, sources = list(group), [STOCK]
        for name in together:
            sources += [f"panel = catalogue.panels()[{name!r}]()\npanel", BARE, "stock(panel)"]
        with TemporaryDirectory() as folder, jupyter_lab(folder) as lab:
            lab.open_new(folder, sources)
            lab.run_cell(0)
            for number, name in enumerate(together):
                yield name, lab, 3 * number + 1


def run(chosen=""):
    if find_browser() is None:
        print("Skipped: no Chromium on PATH.")
        return
    names = [name for name in catalogue.panels() if any(part in name for part in chosen.split(","))]
    notches, ranges, drags, ours_ms, stock_ms = {}, {}, {}, [], []
    pooled, bare_rates, single_drags = [], [], []
    print(f"{'':32}  one notch     stock  ratio   whole range, 95 %  ratio   drag, frames/s  bare  share")
    for name, lab, index in cells_of(names):
        cell = run_alone(lab, index)
        ours = time_notches(lab, cell)
        times = time_ranges(lab, cell)
        slow = np.percentile(times or [ours], 95)
        # Each rival is timed right after its panel, since a shared machine's speed drifts by the minute.
        stock = time_notches(lab, run_alone(lab, index + 2))
        notches[name], ranges[name] = stock / ours, stock / slow
        pooled += [stock / time for time in times]
        rate = bare = np.nan
        if times:
            rates = time_drags(lab, index)
            rate, bare = np.median(rates, axis=0)
            drags[name] = 100 * rate / bare
            single_drags += list(100 * rates[:, 0] / rates[:, 1])
            bare_rates.append(bare)
        ours_ms.append(ours * 1e3)
        stock_ms.append(stock * 1e3)
        print(
            f"{name:32} {ours * 1e3:7.0f} ms {stock * 1e3:6.0f} ms {stock / ours:6.1f} {slow * 1e3:16.0f} ms "
            f"{stock / slow:6.1f} {rate:16.0f} {bare:5.0f} {100 * rate / bare:4.0f} %",
            flush=True,
        )
    print(f"{len(names)} panels. Medians: {np.median(ours_ms):.0f} ms, against {np.median(stock_ms):.0f} ms for stock.")
    print(f"A bare slider with a label shows {np.median(bare_rates):.0f} frames a second in a drag.")
    print(
        f"Of all {len(pooled)} jumps over whole ranges, 95 % are {np.percentile(pooled, 5):.1f} times faster or more."
    )
    under = sum(share < 70 for share in single_drags)
    print(f"Of {len(single_drags)} single drags, {under} are under 70 %, and the least is {min(single_drags):.0f} %.")
    for title, found, target in (
        ("One notch, times faster", notches, "median 10, least 5"),
        ("Whole range, times faster", ranges, "3"),
        ("Drag, % of the bare slider's frames", drags, "70"),
    ):
        least = min(found, key=found.get)
        middle = statistics.median(found.values())
        print(f"{title}: median {middle:.1f}, least {found[least]:.1f} ({least}); target {target}")


if __name__ == "__main__":
    run(*sys.argv[1:])
