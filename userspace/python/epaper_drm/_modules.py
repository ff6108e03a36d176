# SPDX-License-Identifier: LGPL-2.1-or-later
"""Modules that are made from a table when they are imported, and have no file."""

import sys
from collections.abc import Callable, Collection, Mapping
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType


class TableModules(MetaPathFinder, Loader):
    """Gives `package` a module for each of `names`, with the globals that `contents` returns for that name."""

    def __init__(self, package: str, names: Collection[str], contents: Callable[[str], Mapping[str, object]]) -> None:
        self._package = package
        self._names = names
        self._contents = contents
        sys.meta_path.append(self)

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, name = fullname.rpartition(".")
        return ModuleSpec(fullname, self) if package == self._package and name in self._names else None

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(self._contents(module.__name__.rpartition(".")[2]))

    def attribute(self, name: str) -> ModuleType:
        """For the package's __getattr__."""
        if name not in self._names:
            raise AttributeError(f"module '{self._package}' has no attribute '{name}'")
        return import_module(f"{self._package}.{name}")
