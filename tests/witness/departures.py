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
    Departure("ssd.*", "full|fast", "21", "40(..)?", "00(..)?",
              "Without colour the second plane is bypassed (command 21), as GxEPD2 does on three panels, and as "
              "the white border runs."),
    Departure("ssd.*", "partial", "3c", "80", "01|05",
              "The border rests at VCOM in a partial refresh, as with Waveshare, so that it does not darken."),
    Departure("uc8179", "partial", "50", "a907", "2907",
              "The border floats in a partial refresh, as with Waveshare."),
    Departure("ssd1680", ".*", "01", "f90000|070100", "270100",
              "Only the gates that the glass has are scanned (command 01), as on its relatives."),
    Departure("gdey116z91", "full", "01", "7f0200", "a70200", "The same."),
    Departure("ssd.*", ".*", "18", "80", "48",
              "The internal sensor is chosen. The other driver relies on OTP to override the reset value, which is an "
              "external sensor that the module lacks."),
    Departure("gdey042z98", ".*", "3c", "01", "05", "Bit 2 has no function on the SSD1683, and is documented as 0."),
    Departure("gdey042z98", "fast", "1a", "5a", "5a00", "The SSD1683's temperature register has one byte."),
    Departure("gdem0397t81", "grey", "3c", "00", "01", "The border follows the LUT of white, which in grey is LUT0."),
    Departure("gdeq0583t31|gdey075t7", ".*", "61", "028801e0|032001e0", None,
              "The size is stated, not left to OTP."),
    Departure("gdeq0583t31", "full", "50", "2907", "2107",
              "The new plane is copied to the old, as with GxEPD2, so that a partial refresh can follow."),
    Departure("gdew0583t8|gdew075t7", "full", "82", None, "26",
              "GxEPD2's VCOM is left over from its register LUT, and OTP's applies to this refresh."),
    Departure("gdem075t41wt", ".*", "e3", None, "22",
              "That setting is for the twin that was recorded. This panel's datasheet has none."),
]
