"""Read, edit and write the product data of STEP (ISO 10303) files.

model = stepmap.open("as1.stp", modules="pdm")
for part in model.by_type("Part"):
    print(part.label, part.id, part.name)
model["part_7"].name = "Hex nut"
model.save("out.stp")
"""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any

from . import _stepmap
from ._errors import Diagnostic, Error
from ._stepmap import Model, Object, __version__

__all__ = ["Diagnostic", "Error", "Model", "Object", "__version__", "modules", "new", "open"]

_Path = str | os.PathLike[str]
_Paths = _Path | Iterable[_Path] | None
_Names = str | Iterable[str] | None


def open(
    path: _Path,
    modules: _Names = None,
    *,
    library: _Paths = None,
    builtin: bool = True,
    encoding: str | None = None,
) -> Model:
    """Opens a Part 21, YAML or JSON file.

    `modules` names the modules or sets to read it with, such as "pdm" or "plcs"; a Part 21 file
    is otherwise read with "core". `library` names folders with more modules, and with
    `builtin=False` only those count. `encoding` is that of a file which is not UTF-8.
    """
    return _stepmap.load(path, _names(modules), _paths(library), builtin, encoding)


def new(modules: _Names = None, *, library: _Paths = None, builtin: bool = True) -> Model:
    """Starts an empty model, by default with all built-in modules."""
    return _stepmap.load(None, _names(modules), _paths(library), builtin, None)


def modules(*, library: _Paths = None) -> dict[str, list[dict[str, Any]]]:
    """Lists the sets and modules, as `stepmap modules --to json` does."""
    return _stepmap.catalogue(_paths(library))


def _names(names: _Names) -> list[str]:
    return [names] if isinstance(names, str) else list(names or ())


def _paths(paths: _Paths) -> list[_Path]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths or ())
