"""Plans the tour of a snowblower or a mower over a lot.

    import windrow
    from shapely.geometry import box, shape

    lawn = box(0, 0, 30, 20) - box(10, 8, 14, 12)
    tour = windrow.plan(lawn, model="mulch", width=0.5)
    path = shape(tour)
    tour.write("lawn.svg")
"""
import json
import os
from collections.abc import Mapping
from typing import Any

from . import _native
from ._errors import IllegalTour, InputError, WindrowWarning, warning_caller
from ._keywords import FilePath, Shape, Value, described, encoded, switched_off, words_for
from ._model import Limit, ThrowModel, native_model
from ._tour import Leg, Progress, Tour

__all__ = ["IllegalTour", "InputError", "Leg", "ThrowModel", "Tour", "WindrowWarning", "load", "plan"]
__version__ = _native.version

# The command plan takes these for its outputs.
_OF_WRITING = {"to", "max_size"}


def plan(lot: FilePath | Shape | Mapping[str, Any], *, model: str | Limit | ThrowModel | None = None,
         progress: Progress | None = None, **keywords: Value) -> Tour:
    """Plans a tour of a lot: the path of a file, or anything with ``__geo_interface__``, or GeoJSON as a dict.

    A shape is in metres, unless it has a ``crs`` or the keywords name one. Its features may have a ``role``.
    ``model`` is the name of a model, a `ThrowModel`, or the function of one. ``progress(stage, done)`` is
    called about twenty times a second, with ``done`` from 0 to 1. Other threads run meanwhile, and Ctrl-C or
    an exception from ``progress`` stops the work.

    The keywords are the flags of ``windrow plan``. A length is a number of metres or text such as "60cm",
    a point is ``(x, y)``, and a list repeats a flag:
    """
    for name in keywords.keys() & _OF_WRITING:
        raise TypeError(f"{name} is a keyword of the tour's write()")
    own = None
    if callable(model):
        model = ThrowModel(model)
    if isinstance(model, ThrowModel):
        own = native_model(model)
    else:
        keywords["model"] = model

    if isinstance(lot, (str, os.PathLike)):
        file, contents = encoded(lot), None
    else:
        file, contents = b"lot", _as_geojson(lot, keywords)
    with warning_caller() as warnings:
        return Tour(_native.plan(file, contents, words_for(keywords), switched_off(keywords), own, warnings, progress))


def load(path: FilePath) -> Tour:
    """Opens a .plan file, from `Tour.write` or from the command."""
    return Tour(_native.read(encoded(path)))


def _as_geojson(lot: object, keywords: dict[str, Value]) -> bytes:
    """Also tells the keywords which coordinates it has, since GeoJSON would be taken as degrees."""
    shape = getattr(lot, "__geo_interface__", lot)
    if not isinstance(shape, Mapping):
        raise TypeError(f"a lot is a file's path or has __geo_interface__, which a {type(lot).__name__} lacks; "
                        "pass one geometry, or a whole frame")
    if keywords.get("crs") is None and keywords.get("units") is None and shape.get("crs") is None:
        crs = getattr(lot, "crs", None)
        keywords.update({"units": "m"} if crs is None else {"crs": str(crs)})
    # An empty frame has a box of numbers that are none.
    return json.dumps({key: value for key, value in shape.items() if key != "bbox"}, default=_plain).encode()


def _plain(value: object) -> object:
    """For what JSON lacks, such as NumPy's arrays and a frame's dates."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return dict(value) if isinstance(value, Mapping) else str(value)


_flags = _native.flags()
plan.__doc__ = (plan.__doc__ or "") + described(_flags["plan"], _OF_WRITING)
Tour.write.__doc__ = (Tour.write.__doc__ or "") + described(_flags["export"])
for _name in __all__:
    globals()[_name].__module__ = __name__
