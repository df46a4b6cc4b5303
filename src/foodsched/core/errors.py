"""Mistakes of the user's, as opposed to bugs of ours."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

MOST_MESSAGES_SHOWN = 100


class Mistake(NamedTuple):
    """What an input rule found. `row` indexes the table's list; the reader adds file and line."""

    table: str
    row: int | None
    column: str | None
    cause: str


class InputError(ValueError):
    """Bad input, with one message per mistake. Commands print it and exit with 2."""

    def __init__(self, *messages: str) -> None:
        super().__init__(*messages)
        self.messages = messages

    def __str__(self) -> str:
        shown = list(self.messages[:MOST_MESSAGES_SHOWN])
        if len(self.messages) > len(shown):
            shown.append(f"and {len(self.messages) - len(shown)} more mistakes")
        return "\n".join(shown)


class NotApplicable(InputError):
    """The method does not handle this instance."""


class InputWarning(UserWarning):
    """The input was read under an assumption that the user should see."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: a near miss, or the choices if they are few."""
    choices = list(known)
    if choices and len(choices) <= 12:
        return f"; expected one of: {', '.join(choices)}"
    close = get_close_matches(word, choices[:2000], n=1)
    return f"; did you mean {close[0]!r}?" if close else ""
