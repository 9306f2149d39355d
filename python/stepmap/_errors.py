"""What a call finds, and how it fails."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Diagnostic:
    """One finding, with its place in the input where that is known."""

    severity: Literal["error", "warning", "note"]
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}: " if self.file else ""
        return f"{place}{self.severity}[{self.code}]: {self.message}"


class Error(Exception):
    """A fault in a file, or a change that the schema does not allow. Nothing has changed."""

    diagnostics: list[Diagnostic]
    """All that the call found: at least one error, and any warnings and notes."""

    def __init__(self, message: str, diagnostics: Iterable[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = list(diagnostics)

    def __str__(self) -> str:
        return str(self.args[0])

    @property
    def code(self) -> str:
        """The code of the first error, such as "wrong-type"."""
        return next((it.code for it in self.diagnostics if it.severity == "error"), "failed")


class UnknownAttribute(Error, AttributeError):
    """So that `hasattr` and `getattr` with a default work."""


class UnknownLabel(Error, KeyError):
    """So that a model behaves as a mapping does."""
