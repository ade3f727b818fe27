"""Plots what the alternatives to a design gain for their mass."""

from collections.abc import Callable, Sequence
from pathlib import Path

from gearcad.search.alternatives import Alternative

_AXES: dict[str, Callable[[Alternative], float]] = {
    "Envelope, litres": lambda one: one.litres,
    "Efficiency, %": lambda one: 100 * one.efficiency,
    "Parts": lambda one: one.parts,
}


def write_tradeoff(name: str, listed: Sequence[Alternative], compared: Sequence[Alternative], path: Path) -> None:
    """As SVG. The listed ones carry their numbers, and each layout has a colour."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(12, 4.4), layout="constrained")
    figure.suptitle(f"Alternatives for {name}", parse_math=False)
    for axes, (title, measure) in zip(figure.subplots(1, len(_AXES)), _AXES.items(), strict=True):
        axes.scatter([one.mass for one in compared], [*map(measure, compared)], s=12, color="0.75", label="also sized")
        for layout in dict.fromkeys(one.layout for one in listed):
            own = [one for one in listed if one.layout == layout]
            axes.scatter([one.mass for one in own], [*map(measure, own)], s=150, label=layout, edgecolors="white")
        for number, one in enumerate(listed, 1):
            axes.text(one.mass, measure(one), str(number), ha="center", va="center_baseline", color="white", size=8)
        axes.set(xlabel="Estimated mass, kg", ylabel=title, axisbelow=True)
        axes.margins(0.08)
        axes.grid(color="0.92")
    figure.legend(
        *axes.get_legend_handles_labels(), loc="outside lower center", ncols=5, frameon=False, markerscale=0.7
    )
    with rc_context({"svg.hashsalt": "gearcad", "svg.fonttype": "none"}):
        figure.savefig(path, format="svg", metadata={"Date": None})
