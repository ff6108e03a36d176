# SPDX-License-Identifier: LGPL-2.1-or-later
"""Waveshare's modules: the layout, methods and constants of each."""

from collections.abc import Mapping
from typing import Any

from .._glass import INKS
from . import epdconfig
from ._layouts import (FOUR, GREY_MIRRORED, INVERTED, MONO, MONO_BYTES, MONO_IN_FOUR_BITS, MONO_IN_TWO_BITS, SEVEN,
                       SEVEN_EXACT, SIX, Layout)
from ._screen import Action, Model, Screen

Methods = Mapping[str, Action]

GREYS = {"GRAY1": 0xFF, "GRAY2": 0xC0, "GRAY3": 0x80, "GRAY4": 0x00}
PINS = {"reset_pin": epdconfig.RST_PIN, "dc_pin": epdconfig.DC_PIN, "busy_pin": epdconfig.BUSY_PIN,
        "cs_pin": epdconfig.CS_PIN}


def each(action: Action, parameters: str, names: str) -> Methods:
    return {f"{name}({parameters})": action for name in names.split()}


# Every module gets every spelling of the low-level methods, which vary between releases too.
COMMON: Methods = {
    "init()": Screen.init, "getbuffer(image)": Screen.pack, "display(image)": Screen.show, "Clear()": Screen.clear,
    **each(Screen.ignore, "*arguments",
           "sleep Dev_exit reset Reset CS_ALL busy ReadBusy ReadBusyH ReadBusyL ReadBusyHigh ReadBusyLow SetWindow "
           "SetWindows setWindows set_windows SetCursor setCursor set_cursor lut Lut SetLut set_lut load_lut "
           "SetPartReg"),
    **each(Screen.repeat, "",
           "TurnOnDisplay TurnOnDisplay_Base TurnOnDisplay_Fast TurnOnDisplayPart TurnOnDisplay_Part "
           "TurnOnDisplay_Partial TurnOnDisplay_4GRAY turnon_display ondisplay"),
    **each(Screen.send, "*data", "send_command send_data send_data2 SendCommand SendData SendData2")}

FILL: Methods = {"Clear(color=0xFF)": Screen.fill}
BASE: Methods = {"display_Base(image)": Screen.show_full}
BASE_IMAGE: Methods = {"displayPartBaseImage(image)": Screen.show_full}
BASE_COLOUR: Methods = {"display_Base_color(color)": Screen.assume_fill}
INIT_FAST: Methods = {"init_Fast()": Screen.init_fast}
FAST: Methods = {**INIT_FAST, "display_Fast(image)": Screen.show_fast}
PARTIAL: Methods = {"display_Partial(Image)": Screen.show_partial}
WINDOW: Methods = {"display_Partial(Image, Xstart, Ystart, Xend, Yend)": Screen.show_window}
BOTH_CLEARS: Methods = {"clear()": Screen.clear}


def greys(init: str, display: str = "display_4Gray") -> Methods:
    return {**each(Screen.init, "", init), "getbuffer_4Gray(image)": Screen.pack_grey,
            f"{display}(image)": Screen.show_grey}


def model(layout: Layout, *groups: Methods, constants: Mapping[str, int] = GREYS, **fields: Any) -> Model:
    """A later group's method replaces an earlier one of the same name."""
    methods = {declaration: action for group in (COMMON, *groups) for declaration, action in group.items()}
    return Model(layout, methods, {**PINS, **constants}, **fields)


def red(layout: Layout, *groups: Methods, buffers: str = "imageblack, imagered", **fields: Any) -> Model:
    return model(layout, {f"display({buffers})": Screen.show}, *groups, constants={}, two_buffers=True, **fields)


def colour(layout: Layout, *groups: Methods, **constants: int) -> Model:
    # Pillow reads an integer colour with red in its lowest byte.
    inks = {ink.upper(): int.from_bytes(bytes(INKS[ink]), "little") for ink in layout.inks}
    white = {2: 0x55, 4: 0x11}[layout.bits]
    return model(layout, {f"Clear(color={white})": Screen.fill}, *groups, constants={**inks, **constants})


RY = "blackimage, ryimage"
EPD7IN5_V2: Methods = {"init_fast()": Screen.init_fast, "init_part()": Screen.init_partial, **WINDOW}

MODELS = {
    # Black and white
    "epd1in54_V2": model(MONO, FILL, BASE_IMAGE, {"init(isPartial=False)": Screen.init,
                                                  "displayPart(image)": Screen.show_partial}),
    "epd2in13_V3": model(MONO_BYTES, FILL, BASE_IMAGE, {"displayPartial(image)": Screen.show_partial}),
    "epd2in13_V4": model(MONO_BYTES, FILL, BASE_IMAGE, {
        "init_fast()": Screen.init_fast, "display(image)": Screen.show_full, "display_fast(image)": Screen.show_fast,
        "displayPartial(image)": Screen.show_partial}),
    "epd2in66": model(MONO, {"init(mode)": Screen.init}),
    "epd2in7_V2": model(MONO, BASE, BASE_COLOUR, FAST, WINDOW, greys("Init_4Gray init_4Gray"),
                        {"display(image)": Screen.show_full}),
    "epd2in9_V2": model(MONO, FILL, BASE, INIT_FAST, greys("Init_4Gray"),
                        {"display_Partial(image)": Screen.show_partial}),
    "epd2in9d": model(MONO, {"Clear(color=None)": Screen.clear, "DisplayPartial(image)": Screen.show_partial}),
    "epd3in97": model(MONO_BYTES, BASE, FAST, WINDOW, greys("init_4GRAY", "display_4GRAY"), {
        "display_Fast_Base(image)": Screen.show_fast, "getbuffer_Part(image, width, height)": Screen.pack_window},
        window=MONO),
    "epd4in2_V2": model(MONO, PARTIAL, greys("Init_4Gray"), {
        "init_fast(mode)": Screen.init_fast, "display(image)": Screen.show_full,
        "display_Fast(image)": Screen.show_fast},
        constants={**GREYS, "Seconds_1_5S": 0, "Seconds_1S": 1}, grey=GREY_MIRRORED),
    "epd4in26": model(MONO, BASE, FAST, PARTIAL, greys("init_4GRAY"), {"display(image)": Screen.show_full}),
    "epd5in0": model(MONO, BASE, FAST, PARTIAL),
    "epd5in83": model(MONO_IN_TWO_BITS),
    "epd5in83_V2": model(MONO, FAST, PARTIAL, greys("init_4GRAY"), {"init_Part()": Screen.init_partial}),
    "epd7in5": model(MONO_IN_FOUR_BITS),
    "epd7in5_HD": model(MONO_BYTES),
    "epd7in5_V2": model(INVERTED, EPD7IN5_V2, greys("init_4Gray"), window=INVERTED),
    "epd7in5_V2_old": model(INVERTED, EPD7IN5_V2, {"init2()": Screen.init}, window=INVERTED),
    "epd13in3k": model(MONO, BASE, BASE_COLOUR, WINDOW, greys("init_4GRAY"),
                       {"init_Part()": Screen.init_partial, "display(image)": Screen.show_full}),

    # With red or yellow
    **dict.fromkeys(("epd2in13bc", "epd2in13b_V3", "epd2in7b_V2", "epd3in52b", "epd4in2bc", "epd4in2b_V2",
                     "epd4in2b_V2_old", "epd5in83bc", "epd5in83b_V2", "epd7in5bc", "epd7in5b_HD"), red(MONO)),
    **dict.fromkeys(("epd2in13b_V4", "epd2in15b"), red(MONO_BYTES, BOTH_CLEARS)),
    **dict.fromkeys(("epd2in9bc", "epd2in9b_V3"), red(MONO, buffers=RY)),
    "epd1in54b_V2": red(MONO, buffers="blackimage, redimage"),
    "epd1in54c": red(MONO, buffers="blackimage, yellowimage"),
    "epd2in66b": red(MONO, buffers="Blackimage, Redimage"),
    "epd2in9b_V4": red(MONO, INIT_FAST, WINDOW, {
        f"display_Fast({RY})": Screen.show_fast, f"display_Base({RY})": Screen.show_full,
        "display_Base_color(color)": Screen.fill_with_colour, "Clear_Fast()": Screen.clear}, buffers=RY),
    # Its partial update takes 1 for white, although its getbuffer() gives 1 for black.
    "epd7in5b_V2": red(INVERTED, INIT_FAST, WINDOW, {
        "init_part()": Screen.init_partial, "display_Base_color(color)": Screen.fill_with_colour}, window=MONO),
    "epd7in5b_V2_old": red(INVERTED),
    "epd13in3b": red(MONO, WINDOW, {f"display_Base({RY})": Screen.show_full, "Clear_Base()": Screen.clear},
                     buffers=RY),

    # Four inks
    **dict.fromkeys(("epd1in64g", "epd2in13g", "epd2in15g", "epd2in36g", "epd2in66g", "epd3in0g", "epd4in2g",
                     "epd4in37g", "epd7in3g", "epd7in5h", "epd10in2g"), colour(FOUR)),
    **dict.fromkeys(("epd1in54g", "epd2in13g_V2", "epd3in5g", "epd3in7g", "epd3in97g"), colour(FOUR, INIT_FAST)),
    **dict.fromkeys(("epd2in9g", "epd5in83g"), colour(FOUR, {"init_fast()": Screen.init_fast})),

    # Six and seven
    **dict.fromkeys(("epd3in6e", "epd4in0e", "epd7in3e"), colour(SIX)),
    "epd13in3E": colour(SIX, {"Init()": Screen.init},
                        **{name: pin for name, pin in vars(epdconfig).items() if name.startswith("EPD_")}),
    "epd4in01f": colour(SEVEN_EXACT),
    **dict.fromkeys(("epd5in65f", "epd7in3f"), colour(SEVEN)),
}


def product_for(module: str) -> str:
    """A module for older batches is for the same product as its successor."""
    return module.removesuffix("_old")
