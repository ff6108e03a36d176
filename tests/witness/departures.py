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

        return ((fits(self.where, panel.name) or fits(self.where, panel.controller)) and fits(self.mode, mode)
                and fits(self.code, code) and fits(self.ours, ours) and fits(self.theirs, theirs))


DEPARTURES = [
    *(Departure("ssd.*", "full|fast", "21", "40" + sources, "00" + sources,
                "Without colour the second plane is bypassed (command 21), as GxEPD2 does on three panels, and as "
                "the white border runs.") for sources in ("", "00", "80")),
    Departure("ssd.*", "partial", "3c", "80", "01|03|05",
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
    Departure("ssd1683.*", "fast", "1a", "5a|64", "5a00|6400", "The SSD1683's temperature register has one byte."),
    *(Departure("gdey042z98", "partial", *difference,
                "The sensor chooses the waveform, as in GxEPD2 without its fast refresh, which is on in the recording.")
      for difference in (("18", "80", None), ("1a", None, "5a00"))),
    Departure("gdem0397t81", "grey", "3c", "00", "01", "The border follows the LUT of white, which in grey is LUT0."),
    Departure("gdeq0583t31|gdey075t7", ".*", "61", "028801e0|032001e0", None,
              "The size is stated, not left to OTP."),
    Departure("gdeq0583t31", "full", "50", "2907", "2107",
              "The new plane is copied to the old, as with GxEPD2, so that a partial refresh can follow."),
    Departure("gdew0583t8|gdew075t7", "full", "82", None, "26",
              "GxEPD2's VCOM is left over from its register LUT, and OTP's applies to this refresh."),
    Departure("gdew075t7", "full", "06", "17172817", None,
              "The booster is that of Waveshare's epd7in5_V2_old, for the same glass. Without it dithering fades."),
    Departure("uc8179", "grey", "50", "a107", "2107",
              "A white border floats. The seller drives it, and none of OTP's greys that it can follow is white."),
    Departure("gdem075t41wt", ".*", "e3", None, "22",
              "That setting is for the twin that was recorded. This panel's datasheet has none."),

    # The sellers' own Solomon modules
    Departure("epd2in15b|epd2in7b-v2|inky-1.", "full", "mode", "1", "2",
              "The seller leaves command 22 at its reset value, which asks for display mode 2 of glass with one "
              "waveform. The datasheets' flow, and every driver that sets it, use mode 1."),
    Departure("inky-1[012]", "full", "21", "[04]080", "0000",
              "The picture starts at source 8 by command 21, where Inky pads each row with 8 pixels."),
    Departure("inky-1.", "full", "2c|3a|3b", None, "70|1b|0b",
              "These are left over from an older controller. OTP sets VCOM, and 3A and 3B are reserved here."),
    Departure("inky-1[012]|epd7in5-hd", "full", "3c", "05|01", "01|05",
              "Bit 2 is set where the controller defines it, so that a coloured border works. White is the same."),
    Departure("epd2in7b-v2|epd2in9b-v4|ssd1683-dual", "full|fast", "3c", "05|01", "c0",
              "The border is white, as on the other panels, not floating."),
    Departure("epd2in9b-v4", "fast", "21", "[04]080", "0000",
              "The sources are those of the seller's full refresh. Its fast one leaves them to OTP."),
    Departure("epd2in9b-v4", "fast", "1a", "5a", "5a00", "One byte selects the slot, as with GxEPD2 on this chip."),
    Departure("ssd160[78]", "full", "3c", "03", "71", "The border is white, as with Waveshare's 2.13, not floating."),
    Departure("gdey0579t93", "grey", "3c", "03", "81", "The border is white, as with Waveshare's greys on the 4.2 V2."),
    Departure("inky-[0-8]", "full", "01", "d30000|2b0100", "d40000|2c0100",
              "The seller gives the height, where the command takes one less."),
    Departure("inky-[0-8]", "full", "3c", "01", "31", "Bits 5 and 4 count only for a fixed level."),
    Departure("epd10in2b", "full", "01", "7f0200", "a70200", "Only the 640 gates that the glass has are scanned."),
    Departure("eink.*-ssd1680-red", "full", "03|04|2c", None, "17|410032|36",
              "Adafruit's refresh loads the waveform from OTP, and its voltages with it."),
    Departure("epd2in7b-v2", "full", "00", None, "270100", "Command 00 does not exist; it is a slip for 01."),
    Departure("epd7in5-hd", "full", "01", "0f0200", "af0201",
              "The seller scans 688 of 680 gates, with a reserved bit. We follow GxEPD2 on the three-colour twin."),
    Departure("epd5in0", "partial", "01", "270202", "a70200",
              "The seller resets before a partial refresh and leaves these to OTP. We keep those of its full refresh."),
    Departure("epd5in0", "partial", "0c", "aec7c3c080", None, "The same."),

    # The UC8179's relatives, and its three-colour glass
    Departure("epd4in2|epd2in13d|epd2in9d", "partial", "50", "17", "07|47|97",
              "1 is white and the border floats, as with GxEPD2. Waveshare inverts the planes, or drives the border."),
    Departure("epd4in2|epd2in7", "grey", "50", "d7", "97|57", "The border floats. The seller drives it to a grey."),
    Departure("epd2in7|epd2in7b|epd1in02", "full|partial", "61", "00b00108|5080", None,
              "The size is stated, as with GxEPD2, not left to OTP."),
    *(Departure("gdey075z08", "partial", code, value, None,
                "The seller resets before a partial refresh and leaves these to OTP. We keep those of its full one.")
      for code, value in (("01", "07073f3f"), ("06", "17172817"), ("61", "032001e0"))),

    # The changes to a seller's list
    *(Departure(panel, "full", "50", value, None,
                "The planes' polarity differs between batches unless it is set. The seller relies on this value.")
      for panel, value in (("epd3in52b", "87"), ("epd4in2b-v2-uc8276|epd4in37b|adafruit-370-uc8253-red", "d7"),
                           ("epd4in2bc.*", "f7"))),
    *(Departure(panel, "full", "61", size, None, "The size is stated, as GxEPD2 does on this chip, not left to OTP.")
      for panel, size in (("epd1in54-des", "980098"), ("epd2in13-des", "6800d4"), ("epd2in9-des", "800128"))),
]
