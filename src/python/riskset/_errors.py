"""What Riskset raises and warns of."""

import inspect
import warnings


class InputError(ValueError):
    """The options or the data are at fault. The message names the cause and the remedy."""


class InputWarning(UserWarning):
    """Something to know before trusting the tables, such as rows that were left out."""


def warn(text: str) -> None:
    """Warns at the line that called this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(text, InputWarning, stacklevel=level)
