"""A planned tour, and all the forms that it is had in."""
import functools
import json
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from . import _native
from ._errors import InputError, warning_caller
from ._keywords import FilePath, Value, encoded, words_for

Progress = Callable[[str, float], object]
Writer = Callable[["Tour"], Iterable[str | bytes]]

# A line of so many points takes about a gigabyte.
_MOST_STEPS_IN_A_LINE = 10_000_000


class Leg(NamedTuple):
    """A straight drive with the tool in one state. Places are in the lot's coordinates."""

    start: tuple[float, float]
    end: tuple[float, float]
    working: bool
    """Whether the tool is on."""
    chute_deg: float | None
    """Where it throws, clockwise from the heading, if it does."""
    throw_m: float
    empty_bin: str | None
    """The side that the bin is emptied to at the end: "front", "left", "back" or "right"."""
    speed_mps: float
    radius_m: float
    """Of the arc that it is a chord of, positive if the centre is to its left; else 0."""
    reverse: bool
    ends_trip: bool
    """Whether it ends one trip of several at the garage."""


class Tour:
    """A tour from `plan` or `load`. It holds a plan, which is small however long the tour is.

    ``print(tour)`` gives the command's report, ``shapely.geometry.shape(tour)`` the whole path as one line,
    and a notebook shows its picture. It can be pickled.
    """

    def __init__(self, plan: _native.Plan) -> None:
        self._plan = plan

    @functools.cached_property
    def report(self) -> dict[str, Any]:
        """What ``windrow plan --json`` prints: ``length_m``, ``time_s``, ``pixels_left`` and more."""
        report: dict[str, Any] = json.loads(self._plan.report_json())
        return report

    @property
    def complete(self) -> bool:
        """Whether it clears every pixel, and is sound if it was followed on the true ground."""
        ground = self.report["ground"]
        return self.report["pixels_left"] == 0 and (ground is None or bool(ground["sound"]))

    @property
    def crs(self) -> str | None:
        """The coordinate system of the lot and of the legs, if it has one."""
        return self._plan.crs() or None

    def legs(self) -> Iterator[Leg]:
        """The legs in driving order. They are made as they are asked for, so there may be any number."""
        stream = _native.Legs(self._plan)
        while batch := stream.next():
            yield from map(Leg._make, batch)

    def write(self, path: FilePath, to: str | Writer | None = None, *, progress: Progress | None = None,
              **keywords: Value) -> list[Path]:
        """Writes a file, whole or not at all. Its suffix picks the format: .plan stores the tour for `load`.

        ``to`` names the format, or is a function that takes the tour and yields the file's text or bytes.
        Returns the files, since a long mission comes as several. The keywords are the flags of ``windrow export``:
        """
        name = encoded(path)
        if callable(to):
            if keywords:
                raise TypeError(f"a writer that is a function takes no keyword {next(iter(keywords))}")
            pieces = to(self)
            if not isinstance(pieces, Iterable):
                raise TypeError("a writer must yield the file's contents, as pieces of text or bytes")
            self._plan.write_pieces(name, map(_bytes_of, pieces))
            return [Path(path)]
        with warning_caller() as warnings:
            words = [b"--output", b"./-" if name == b"-" else name, *words_for({"to": to, **keywords})]
            return [Path(os.fsdecode(file)) for file in self._plan.write(words, warnings, progress)[1]]

    def text(self, to: str, *, progress: Progress | None = None, **keywords: Value) -> str:
        """What `write` would put in a file of this format, such as "gcode" or "geojson"."""
        with warning_caller() as warnings:
            return self._plan.write(words_for({"to": to, **keywords}), warnings, progress)[0].decode()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The whole path as a LineString."""
        if self._plan.steps() > _MOST_STEPS_IN_A_LINE:
            raise InputError(f"the tour has {self._plan.steps():.3g} steps, which is too many for one line; "
                             "go through its legs()")
        points: list[tuple[float, float]] = []
        for leg in self.legs():
            if not points:
                points.append(leg.start)
            points.append(leg.end)
        return {"type": "LineString", "coordinates": points}

    def _repr_svg_(self) -> str:
        picture = self.text("svg")
        return picture[picture.index("<svg"):]

    def __str__(self) -> str:
        return self._plan.report_text().rstrip()

    def __repr__(self) -> str:
        return "<windrow.Tour of {name}: {length_m:,.0f} m with the {model} model>".format_map(self.report)

    def __reduce__(self) -> tuple[Callable[[bytes], "Tour"], tuple[bytes]]:
        return _unpickled, (self._plan.write(words_for({"to": "plan"}), [], None)[0],)


def _bytes_of(piece: object) -> bytes:
    if isinstance(piece, str):
        return piece.encode()
    if isinstance(piece, bytes):
        return piece
    raise TypeError(f"a writer must yield text or bytes, not {type(piece).__name__}")


def _unpickled(text: bytes) -> Tour:
    return Tour(_native.parse(text))
