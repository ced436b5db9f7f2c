"""What Windrow raises and warns of. Each message is the one that the command gives."""
import contextlib
import warnings
from collections.abc import Iterator


class InputError(ValueError):
    """A lot, a keyword or a file that cannot be used as it is. The message says what to do."""


class IllegalTour(RuntimeError):
    """A tour that breaks the machine's rule. The fault is a plugin's or Windrow's, and not the lot's."""


class WindrowWarning(UserWarning):
    """A repair of the lot, ground that is left, or a keyword that has no effect."""


@contextlib.contextmanager
def warning_caller() -> Iterator[list[str]]:
    """Gives a list for messages. They become warnings at the line that called the public function."""
    messages: list[str] = []
    try:
        yield messages
    finally:
        for message in messages:
            warnings.warn(message, WindrowWarning, stacklevel=4)
