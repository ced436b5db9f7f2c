"""A throw model as a Python function."""
import dataclasses
import numbers
import re
from collections.abc import Callable, Sequence

from . import _native

Limit = Callable[[float, float, float], float | tuple[float, float] | None]


@dataclasses.dataclass(frozen=True)
class ThrowModel:
    """A snowblower whose throws a function describes.

    ``limit(angle, bearing, load)`` is given the chute's angle, in degrees clockwise from the heading; the
    compass bearing of the throw; and the load, from 0 to 1 of the capacity. It returns the longest throw in
    metres, or the shortest and the longest, or None if there is no such throw. It is sampled before planning,
    and the plan holds the answers, so that it replays without Python.

    The chute stops at ``angles``. The snow lands in a disc whose radius is ``scatter`` times the distance.
    A quarter turn of the chute takes ``chute_time`` seconds. By default the model has the function's name.
    """

    limit: Limit
    angles: Sequence[float] = tuple(range(-90, 91, 15))
    scatter: float = 0
    chute_time: float = 0
    name: str | None = None


def native_model(model: ThrowModel) -> _native.Model:
    """The model as the engine samples it."""
    # As for a plugin, a name is a word of lower-case letters, digits and "-".
    words = re.findall("[a-z0-9]+", str(model.name or getattr(model.limit, "__name__", "")).lower())
    name = "-".join(words)[:40] if words and words[0][0].isalpha() else "python"

    def limit(angle: float, bearing: float, load: float) -> tuple[float, float]:
        answer: object = model.limit(angle, bearing, load)
        pair = answer if isinstance(answer, (tuple, list)) else (0, 0 if answer is None else answer)
        if len(pair) != 2 or not all(isinstance(one, numbers.Real) and one is not True for one in pair):
            raise TypeError(f"the model {name} must return metres, a pair of them or None, not {answer!r}")
        return float(pair[0]), float(pair[1])

    return _native.Model(name, [float(angle) for angle in model.angles], limit, model.scatter,
                         model.chute_time)
