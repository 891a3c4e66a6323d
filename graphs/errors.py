"""What pinchtree raises, and how it tells users of things that are no error."""

import warnings


class Error(Exception):
    """Any failure that input can cause. The message names the cause."""


class SingularPointError(Error):
    """A result cannot be evaluated at this point, because something that it divides by vanishes there."""


class DivergenceError(SingularPointError):
    """The integral or amplitude itself is infinite at this point, so no other reduction helps."""


class FormError(Error):
    """FORM stopped. The message holds FORM's own words."""


class Notice(UserWarning):
    """Something that the user should know although the work went on."""


def notice(message: str) -> None:
    """Tell the user something: a warning in Python, a line on standard error on the command line."""
    warnings.warn(message, Notice, stacklevel=2)


def quoted(text: object, width: int = 60) -> str:
    """Show a user's text in a message: on one line, and cut if it is long."""
    whole = str(text)
    return repr(whole if len(whole) <= width else whole[:width] + "…")
