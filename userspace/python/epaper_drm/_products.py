# SPDX-License-Identifier: LGPL-2.1-or-later
"""The sellers' products, as in userspace/panels/product_table.cpp."""

from typing import NamedTuple


class Product(NamedTuple):
    """The size of its glass before any rotation, and the panels that it may be."""

    size: tuple[int, int]
    panels: tuple[str, ...]


DRIVEN = {
    "epd1in54_V2": Product((200, 200), ("gdeh0154d67",)),
    "epd1in54b_V2": Product((200, 200), ("gdeh0154z90",)),
    "epd2in13_V3": Product((122, 250), ("depg0213bn",)),
    "epd2in13_V4": Product((122, 250), ("gdey0213b74",)),
    "epd2in13b_V4": Product((122, 250), ("gdey0213z98",)),
    "epd2in66": Product((152, 296), ("depg0266bn",)),
    "epd2in66b": Product((152, 296), ("gdey0266z90",)),
    "epd2in7_V2": Product((176, 264), ("gdey027t91",)),
    "epd3in97": Product((800, 480), ("gdem0397t81",)),
    "epd4in26": Product((800, 480), ("gdeq0426t82",)),
    "epd4in2_V2": Product((400, 300), ("gdey042t81",)),
    "epd4in2b_V2": Product((400, 300), ("gdey042z98", "epd4in2b-v2-uc8276")),
    "epd5in83_V2": Product((648, 480), ("gdeq0583t31", "gdew0583t8")),
    "epd5in83b_V2": Product((648, 480), ("gdew0583z83", "gdeq0583z31")),
    "epd7in5_V2": Product((800, 480), ("gdey075t7", "gdew075t7")),
    "epd7in5b_V2": Product((800, 480), ("gdey075z08",)),
    "epd7in5b_HD": Product((880, 528), ("gdeh075z90",)),
    "epd13in3k": Product((960, 680), ("gdem133t91",)),
    "epd13in3b": Product((960, 680), ("gdem133z91",)),
    "epd2in15b": Product((160, 296), ("epd2in15b",)),
    "epd2in7b_V2": Product((176, 264), ("epd2in7b-v2",)),
    "epd2in9_V2": Product((128, 296), ("epd2in9-v2",)),
    "epd2in9b_V4": Product((128, 296), ("epd2in9b-v4",)),
    "epd5in0": Product((960, 552), ("epd5in0",)),
    "epd7in5_HD": Product((880, 528), ("epd7in5-hd",)),
    "epd3in6e": Product((400, 600), ("epd3in6e",)),
    "epd4in0e": Product((400, 600), ("epd4in0e",)),
    "epd7in3e": Product((800, 480), ("epd7in3e",)),
    "waveshare-photopainter": Product((800, 480), ("epd7in3e",)),
    "epd13in3E": Product((1200, 1600), ("epd13in3e",)),
    "epd4in01f": Product((640, 400), ("epd4in01f",)),
    "epd5in65f": Product((600, 448), ("epd5in65f",)),
    "epd7in3f": Product((800, 480), ("epd7in3f",)),
    "epd1in54g": Product((200, 200), ("epd1in54g",)),
    "epd1in64g": Product((168, 168), ("epd1in64g",)),
    "epd2in13g": Product((122, 250), ("epd2in13g",)),
    "epd2in13g_V2": Product((122, 250), ("epd2in13g-v2",)),
    "epd2in15g": Product((160, 296), ("epd2in15g",)),
    "epd2in36g": Product((168, 296), ("epd2in36g",)),
    "epd2in66g": Product((184, 360), ("epd2in66g",)),
    "epd2in9g": Product((128, 296), ("epd2in9g",)),
    "epd3in0g": Product((168, 400), ("epd3in0g",)),
    "epd3in5g": Product((184, 384), ("epd3in5g",)),
    "epd3in7g": Product((240, 416), ("epd3in7g",)),
    "epd3in97g": Product((800, 480), ("epd3in97g",)),
    "epd4in2g": Product((400, 300), ("epd4in2g",)),
    "epd4in37g": Product((512, 368), ("epd4in37g",)),
    "epd5in83g": Product((648, 480), ("epd5in83g",)),
    "epd7in3g": Product((800, 480), ("epd7in3g",)),
    "epd7in5h": Product((800, 480), ("epd7in5h",)),
    "epd10in2g": Product((960, 640), ("epd10in2g",)),
    "epd1in54c": Product((152, 152), ("epd1in54c",)),
    "epd2in13bc": Product((104, 212), ("epd2in13bc", "epd2in13bc-yellow")),
    "epd2in13b_V3": Product((104, 212), ("epd2in13b-v3",)),
    "epd2in9bc": Product((128, 296), ("epd2in9bc", "epd2in9bc-yellow")),
    "epd2in9b_V3": Product((128, 296), ("epd2in9b-v3",)),
    "epd2in9d": Product((128, 296), ("epd2in9d",)),
    "epd3in52b": Product((240, 360), ("epd3in52b",)),
    "epd4in2bc": Product((400, 300), ("epd4in2bc", "epd4in2bc-yellow")),
    "epd5in83": Product((600, 448), ("epd5in83",)),
    "epd5in83bc": Product((600, 448), ("epd5in83bc", "epd5in83bc-yellow")),
    "epd7in5": Product((640, 384), ("epd7in5",)),
    "epd7in5bc": Product((640, 384), ("epd7in5bc", "epd7in5bc-yellow")),
    "inky-10": Product((122, 250), ("inky-10", "inky-11", "inky-12")),
    "inky-17": Product((400, 300), ("inky-17", "inky-18", "inky-19")),
    "inky-23": Product((122, 250), ("inky-23",)),
    "inky-24": Product((400, 300), ("inky-24",)),
    "inky-28": Product((400, 300), ("inky-28",)),
    "inky-14": Product((600, 448), ("inky-14",)),
    "inky-15": Product((640, 400), ("inky-15",)),
    "inky-20": Product((800, 480), ("inky-20",)),
    "inky-25": Product((400, 600), ("inky-25",)),
    "inky-22": Product((800, 480), ("inky-22",)),
    "inky-21": Product((1200, 1600), ("inky-21",)),
}

NEEDS_WAVEFORM = "it needs a waveform from the host for every refresh"
TWO_CHIPS = "it has two controllers, joined in a way that the driver does not know"
NOT_DRIVEN = {
    **dict.fromkeys(("epd1in02", "epd1in54", "epd1in54b", "epd2in13", "epd2in13_V2", "epd2in13d", "epd2in7", "epd2in7b",
                     "epd2in9", "epd3in52", "epd3in7", "epd4in2", "inky-1", "inky-2"), NEEDS_WAVEFORM),
    **dict.fromkeys(("epd5in79g", "epd10in85g", "epd5in79", "epd5in79b", "epd10in85"), TWO_CHIPS),
}


def refusal(name: str, product: str) -> ImportError:
    """The error for importing `name`, which is for a product that is not driven."""
    return ImportError(f"epaper_drm does not drive {name}: {NOT_DRIVEN[product]}\n"
                       "Keep the seller's library for it. 'epaperctl panels' lists the panels that are driven.")
