# SPDX-License-Identifier: GPL-2.0-only
"""Each way in which our registers differ on purpose from those of the nearest proven driver."""

import re
from typing import NamedTuple, Optional


class Departure(NamedTuple):
    """The first five are regular expressions; None is a register that was not written."""

    where: str  # a panel or a controller
    mode: str
    code: str
    ours: Optional[str]
    theirs: Optional[str]
    reason: str

    def covers(self, panel, mode, code, ours, theirs):
        def fits(pattern, value):
            return value is None if pattern is None else re.fullmatch(pattern, value or "")

        return ((fits(self.where, panel["name"]) or fits(self.where, panel["controller"])) and fits(self.mode, mode)
                and fits(self.code, code) and fits(self.ours, ours) and fits(self.theirs, theirs))


DEPARTURES = [
]
