# SPDX-License-Identifier: LGPL-2.1-or-later
"""The exceptions. Each message names the cause, and may go on with advice."""


class Error(Exception):
    """The base of all. `status` is what epaperctl would exit with."""

    status = 1


class UsageError(Error, ValueError):
    """A bad argument or option, or several panels to choose from."""

    status = 2


class BadInputError(Error, ValueError):
    """A missing, damaged or oversized picture or text."""

    status = 3


class NoPanelError(Error):
    """There is no such panel, or it has gone."""

    status = 4


class WrongPanelError(NoPanelError, RuntimeError):
    """A seller's module or class is not the one for the attached panel. Inky's programs catch RuntimeError."""


class NoPermissionError(Error, PermissionError):
    """The user may not open the panel or the file."""

    status = 5


class BusyError(Error):
    """Another program holds the display."""

    status = 6


class PanelFaultError(Error):
    """The panel did not respond."""

    status = 7


class UnsupportedError(Error):
    """The panel, board or kernel cannot do that."""

    status = 8


def error_for(status: int, message: str) -> Error:
    """The exception for one of the library's error codes."""
    return next((kind for kind in Error.__subclasses__() if kind.status == status), Error)(message)
