# SPDX-License-Identifier: LGPL-2.1-or-later
"""What all of Waveshare's EPD classes have."""

from typing import Any, ClassVar

from .._glass import INKS, hook
from . import epdconfig
from ._screen import Model, Screen

GRAY1, GRAY2, GRAY3, GRAY4 = 0xFF, 0xC0, 0x80, 0x00


class Device:
    """Each module gets every spelling of the low-level methods, which vary between releases too."""

    _model: ClassVar[Model]

    def __init__(self) -> None:
        self._screen = Screen(self._model)
        # Unedited programs make an EPD of each module to list them, so for those a wrong one fails at its first use.
        if not hook():
            self._screen.init()
        self.width, self.height = self._model.size
        if self._model.half_width:
            self.width //= 2
        self.reset_pin, self.dc_pin = epdconfig.RST_PIN, epdconfig.DC_PIN
        self.busy_pin, self.cs_pin = epdconfig.BUSY_PIN, epdconfig.CS_PIN
        inks = self._model.layout.inks
        if len(set(inks)) > 2:
            # Pillow reads an integer colour with red in its lowest byte. Programs look for these with vars().
            vars(self).update({ink.upper(): int.from_bytes(bytes(INKS[ink]), "little") for ink in inks})
        else:
            self.GRAY1, self.GRAY2, self.GRAY3, self.GRAY4 = GRAY1, GRAY2, GRAY3, GRAY4

    def sleep(self, *arguments: Any) -> None:
        """Does nothing, since the driver sees to the power, the pins, the waits and the waveforms."""

    Dev_exit = Sleep = reset = Reset = CS_ALL = sleep
    busy = ReadBusy = ReadBusyH = ReadBusyL = ReadBusyHigh = ReadBusyLow = sleep
    SetWindow = SetWindows = setWindows = set_windows = SetCursor = setCursor = set_cursor = sleep
    lut = Lut = SetLut = set_lut = load_lut = set_lut_bw = set_lut_red = SetFullReg = SetPartReg = sleep
    SetFulltReg = Gray_SetLut = gray_SetLut = Partial_SetLut = Epaper_LUT_By_MCU = sleep

    def TurnOnDisplay(self) -> None:
        """Refreshes with this program's last picture, if there is one."""
        self._screen.repeat()

    TurnOnDisplay_Base = TurnOnDisplay_Fast = TurnOnDisplay_4GRAY = turnon_display = ondisplay = TurnOnDisplay

    def TurnOnDisplayPart(self) -> None:
        """Does nothing, since a partial refresh of the same picture moves no ink."""

    TurnOnDisplay_Part = TurnOnDisplay_Partial = TurnOnDisplayPart

    def send_command(self, *data: Any) -> None:
        """Fails, since the driver owns the bus."""
        epdconfig.spi_writebyte(*data)

    send_data = send_data2 = SendCommand = SendData = SendData2 = send_command
    send_command_M = send_command_S = send_command_ALL = send_command
    send_data_M = send_data_S = send_data_ALL = send_data2_M = send_data2_S = send_command
