# SPDX-License-Identifier: GPL-2.0-only
"""What the generated Python modules share."""

from .text import MARK

PACKAGE = "userspace/python/epaper_drm"


def header(summary: str) -> str:
    return f'# SPDX-License-Identifier: LGPL-2.1-or-later\n# {MARK}\n"""{summary}"""\n'
