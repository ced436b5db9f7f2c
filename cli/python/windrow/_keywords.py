"""Turns keywords into the command's flags, which alone define what they mean."""
import keyword
import numbers
import os
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import Any, Protocol

from ._errors import InputError


class Shape(Protocol):
    """A Shapely geometry, a GeoPandas frame, or anything else that gives itself as GeoJSON."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


FilePath = str | os.PathLike[str]
Value = FilePath | float | bool | Shape | Sequence[FilePath | float | Shape | Sequence[float]] | None

# These flags are about the terminal, and Python has its own way to do the same.
_NO_KEYWORDS = {
    "output": "call write() on the tour",
    "json": "read the tour's report",
    "strict": "look at the tour's complete",
    "all-parts": "plan each part with part=N",
    "quiet": "filter WindrowWarning",
    "verbose": "pass a function as progress",
    "help": "see help(windrow.plan)",
}


def encoded(text: FilePath) -> bytes:
    """A name or a value as the command would get it."""
    word = os.fsencode(text)
    if b"\0" in word:
        raise InputError(f"{text!r} holds a zero byte")
    return word


def _text_of(name: str, value: object) -> FilePath:
    if isinstance(value, (str, os.PathLike)):
        return value
    if isinstance(value, numbers.Real):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    shape = getattr(value, "__geo_interface__", None)
    if isinstance(shape, Mapping) and len(shape.get("features", ())) == 1:
        shape = shape["features"][0]["geometry"]
    if isinstance(shape, Mapping) and shape.get("type") == "Point":
        value = tuple(shape["coordinates"][:2])
    elif shape is None and hasattr(value, "tolist"):
        return _text_of(name, value.tolist())
    elif hasattr(value, "to_wkt") and name == "crs":
        return str(value)
    if isinstance(value, (tuple, list)):
        return ",".join(os.fspath(_text_of(name, part)) for part in value)
    raise TypeError(f"{name}: a keyword takes text, a number or a point, and not a {type(value).__name__}; "
                    "give other shapes as features of the lot, each with a role")


def _is_point(value: Sequence[object]) -> bool:
    return len(value) == 2 and all(isinstance(part, numbers.Real) for part in value)


def _words_of(name: str, value: object) -> Iterator[bytes]:
    flag = name.removesuffix("_").replace("_", "-")
    if flag in _NO_KEYWORDS:
        raise TypeError(f"there is no keyword {name}; {_NO_KEYWORDS[flag]}")
    if not flag:
        raise InputError("a keyword has no name")
    if value is True:
        yield encoded(f"--{flag}")
    elif value is not None and value is not False:
        for one in value if isinstance(value, list) and not _is_point(value) else [value]:
            yield encoded(f"--{flag}=") + encoded(_text_of(name, one))


def words_for(keywords: Mapping[str, Value]) -> list[bytes]:
    """The command line that says the same."""
    return [word for name, value in keywords.items() for word in _words_of(name, value)]


def switched_off(keywords: Mapping[str, Value]) -> list[bytes]:
    """The flags that are to be off even if the machine's profile sets them."""
    return [encoded(name.replace("_", "-")) for name, value in keywords.items() if value is False]


def described(flags: Sequence[Sequence[str]], without: Container[str] = ()) -> str:
    """A table of a command's keywords, for a docstring."""
    lines = []
    for flag, value, text in flags:
        name = flag.replace("-", "_") + ("_" if keyword.iskeyword(flag) else "")
        if flag not in _NO_KEYWORDS and name not in without:
            lines.append(f"    {name + '=' + (value or 'True'):<30} {text}")
    return "\n".join(["", *dict.fromkeys(lines)])
