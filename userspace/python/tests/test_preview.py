# SPDX-License-Identifier: LGPL-2.1-or-later
"""The package without a panel. tests/clients tries it on one."""

import asyncio
import inspect
import io
import os
import re
import select
import subprocess
import sys
import tempfile
import typing
import unittest
from pathlib import Path
from unittest import mock

import numpy
from PIL import Image, ImageCms, ImageOps

import epaper_drm

PANEL = "kd027qvfsn008"
ROOT = Path(__file__).resolve().parents[3]


def colours(size=(90, 60)):
    ramp = Image.linear_gradient("L")
    return Image.merge("RGB", [ramp, ramp.rotate(90), Image.radial_gradient("L")]).resize(size)


class Previews(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.output = self.folder / "glass é.png"
        self.panel = self.enterContext(epaper_drm.preview(PANEL, self.output, rotation=90))

    def shown(self, picture, **options):
        self.output.unlink(missing_ok=True)
        self.panel.show(picture, **options)
        return self.output.read_bytes()

    def tool(self, *arguments):
        return subprocess.check_output(["epaperctl", *arguments, "--panel", PANEL, "--rotation", "90", "-o", "-"])

    def saved(self, image, name="in.png", **options):
        image.save(self.folder / name, **options)
        return self.folder / name

    def test_facts(self):
        self.assertEqual((self.panel.name, self.panel.size, self.panel.inks, self.panel.modes, self.panel.state),
                         (PANEL, (296, 152), ("black", "white", "red"), ("full",), "idle"))
        self.panel.settings["full_refresh_after"] = 9
        self.assertLess({"full_refresh_after": 9, "refresh_mode": "auto"}.items(), self.panel.settings.items())
        self.assertEqual(repr(self.panel), f"<epaper_drm.Preview {PANEL} 296x152 black-white-red to '{self.output}'>")
        self.assertEqual(subprocess.check_output(["epaperctl", "--version"], text=True).split()[1],
                         epaper_drm.__version__)

    def test_the_catalogue(self):
        products = {product.name: product for product in epaper_drm.products()}
        self.assertEqual(products["epd7in5_V2"][2:4], ((800, 480), ("gdey075t7", "gdew075t7")))
        self.assertIn("inky-26", products["inky-22"].aliases)
        self.assertLess({name for product in products.values() for name in product.panels}, {*epaper_drm.panels()})
        self.assertEqual(epaper_drm.ink_names()[::4], ("black", "red", "orange", "grey-4", "grey-9", "grey-14"))

    def test_the_keywords_are_the_options_of_the_header_and_their_values_those_of_the_library(self):
        header = (ROOT / "userspace/libepaper/include/epaper/epaper.h").read_text()
        hints = typing.get_type_hints(self.panel.text) | typing.get_type_hints(self.panel.show)
        keywords = {name.lower() for name in re.findall(r"#define EPAPER_OPTION_(\w+)", header)} - {"cell"}
        self.assertEqual(hints.keys() - {"picture", "text", "at", "block", "return"}, keywords)
        manual = (ROOT / "docs/python.md").read_text()
        self.assertEqual([name for name in (*keywords, *dir(epaper_drm.Preview))
                          if name[0] != "_" and not re.search(rf"`(await )?(\w+\.)?{name}\b", manual)], [])
        for name in "fit", "focus", "rotate", "pad", "dither", "refresh", "align", "colour":
            method = self.panel.show if name in inspect.signature(self.panel.show).parameters else self.panel.text
            with self.assertRaises(epaper_drm.UsageError) as refusal:
                method("a", **{name: "?"})
            self.assertEqual(set(str(refusal.exception).split("one of ")[1].split(", ")),
                             set(map(str, typing.get_args(typing.get_args(hints[name])[0]))))

    def test_american_spellings(self):
        self.panel.text("a", color="red", align="center", size=40, no_gray=True)
        self.assertEqual(self.output.read_bytes(), self.tool("text", "a", "--colour=red", "--size=40"))
        self.assertEqual(self.output.read_bytes(), self.tool("text", "a", "--color=red", "--size=40", "--align=center"))
        self.panel.clear(color="red")
        self.assertEqual(set(self.panel.frame()), {4})

    def test_a_region_keeps_the_rest(self):
        self.panel.show(colours(), fit="cover")
        expected = self.glass()
        self.panel.show(Image.new("RGB", (9, 5), "red"), at=(287, 3))
        expected.paste("red", (287, 3, 296, 8))
        self.panel.show(self.saved(Image.new("L", (4, 6))), at=(0, 146), rotate=90)
        expected.paste("black", (0, 146, 6, 150))
        self.panel.show(Image.new("L", (2, 2)), region=(20, 30, 60, 20), pad="red")
        expected.paste("red", (20, 30, 80, 50))
        expected.paste("black", (40, 30, 60, 50))
        self.panel.clear(region=(100, 100, 7, 8))
        expected.paste("white", (100, 100, 107, 108))
        self.panel.show_inks(bytearray([0, 4]), region=(1, 1, 1, 2))
        expected.paste("black", (1, 1, 2, 2))
        expected.paste("red", (1, 2, 2, 3))
        self.panel.text("12:01", region=(150, 60, 90, 40))
        epaper_drm.preview((90, 40), self.folder / "clock.png").text("12:01")
        with Image.open(self.folder / "clock.png") as clock:
            expected.paste(clock, (150, 60))
        self.assertEqual(self.glass().tobytes(), expected.tobytes())

    def test_a_preview_can_be_waited_for(self):
        self.assertEqual(select.select([self.panel], [], [], 0)[0], [])
        self.panel.clear(block=False)
        self.assertEqual(select.select([self.panel], [], [], 0)[0], [self.panel])
        self.assertTrue(asyncio.run(self.panel.wait_async()))
        self.assertEqual(select.select([self.panel], [], [], 0)[0], [])

    def test_sixteen_greys(self):
        self.panel = epaper_drm.preview((256, 64), self.output, greys=16)
        levels = numpy.random.default_rng(1).integers(0, 16, (64, 256)) * 17
        self.panel.show(levels)
        with Image.open(self.output) as glass:
            self.assertEqual(glass.convert("L").tobytes(), levels.astype("u1").tobytes())
        for options, count in ({}, 16), ({"invert": True}, 16), ({"no_grey": True}, 2):
            self.panel.text("Smooth 123", **options)
            self.assertEqual(len(set(self.panel.frame())), count)

    def test_greys_among_the_extra_modes_are_used_unasked(self):
        self.assertRaisesRegex(epaper_drm.UnsupportedError, "'grey'", self.panel.set, "extra_modes", "none grey")
        self.panel = epaper_drm.preview("gdey075t7", None)
        for extra, inks in ("partial gray", {0, 1, 2, 3}), ("none", {0, 3}):
            self.panel.settings["extra_modes"] = extra
            self.panel.show(colours())
            self.assertEqual((set(self.panel.frame()), "grey" in self.panel.modes), (inks, len(inks) == 4))

    def test_four_greys_spare_text_and_regions_unless_asked(self):
        self.panel = epaper_drm.preview((90, 60), None, greys=4)
        for draw in (lambda **more: self.panel.text("Soft", **more),
                     lambda **more: self.panel.show(colours(), at=(0, 0), **more)):
            draw()
            self.assertEqual(set(self.panel.frame()), {0, 3})
            draw(grey=True)
            self.assertEqual(set(self.panel.frame()), {0, 1, 2, 3})

    def test_every_kind_of_picture_gives_what_epaperctl_does(self):
        image = colours()
        path = self.saved(image)
        expected = self.tool("render", path, "--fit", "cover", "--gamma", "1.5", "--no-grey")
        array = numpy.asarray(image)
        for picture in (path, str(path), path.read_bytes(), io.BytesIO(path.read_bytes()), image,
                        image.convert("RGBA"), image.convert("RGBX"), array, numpy.asfortranarray(array),
                        array.astype(int), array / 255, array.astype("u2") * 257):
            with self.subTest(picture=repr(picture)[:60]):
                self.assertEqual(self.shown(picture, fit="cover", gamma=1.5, no_grey=True, rotate=None), expected)

    def test_image_modes_and_array_shapes(self):
        for mode in ("1", "L", "LA", "P", "CMYK"):
            with self.subTest(mode=mode):
                image = colours().convert(mode)
                expected = self.shown(self.saved(image, "in.tif" if mode == "CMYK" else "in.png"))
                self.assertEqual(self.shown(image), expected)
                if mode not in ("P", "CMYK"):
                    self.assertEqual(self.shown(numpy.asarray(image)), expected)

    def test_an_image_keeps_what_its_file_would(self):
        keyed, deep = colours().convert("P"), Image.fromarray(numpy.asarray(colours().convert("L")).astype("u2") * 257)
        keyed.info["transparency"] = keyed.getpixel((0, 0))
        faded, tagged = colours(), colours()
        faded.putalpha(Image.radial_gradient("L").resize(faded.size))
        # With its red and blue exchanged, a profile cannot go unnoticed.
        profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
        tagged.info["icc_profile"] = re.sub(b"[rb]XYZ", lambda tag: b"bXYZ" if tag[0] == b"rXYZ" else b"rXYZ", profile)
        self.assertNotEqual(self.shown(tagged), self.shown(colours()))
        for image in keyed, deep, deep.convert("I"), faded, faded.convert("LA"), tagged, colours((2100, 1500)):
            with self.subTest(image=image):
                self.assertEqual(self.shown(image), self.shown(self.saved(image, compress_level=0)))

    def test_eight_bits_in_a_wider_mode_keep_their_tones(self):
        grey = colours().convert("L")
        self.assertEqual(self.shown(grey.convert("I")), self.shown(grey))

    def test_sixteen_greys_stay_unless_the_refresh_has_none(self):
        for refresh, levels in ("auto", 16), ("fast", 16), ("partial", 2):
            with self.subTest(refresh), epaper_drm.preview("it8951-9in7", self.output) as panel:
                panel.show(Image.linear_gradient("L"), refresh=refresh)
                self.assertEqual(len(set(panel.frame())), levels)

    def test_a_picture_of_the_panels_size_takes_every_option(self):
        for image in colours(self.panel.size), colours(self.panel.size).convert("1"):
            path = self.saved(image)
            for options in ({}, {"margin": 9}, {"rotate": 180}, {"invert": True}, {"inks": ("white", "red")},
                            {"pad": "red"}, {"contrast": 0.2, "gamma": 0.5}):
                self.assertEqual(self.shown(image, **options), self.shown(path, **options), options)

    def test_an_opened_photo_is_upright_and_a_turned_one_is_left(self):
        exif = Image.Exif()
        exif[0x0112] = 6
        with Image.open(self.saved(colours(), exif=exif)) as photo:
            expected = self.shown(colours().rotate(-90, expand=True))
            self.assertEqual(self.shown(photo), expected)
            self.assertEqual(self.shown(photo.rotate(-90, expand=True)), expected)

    def glass(self):
        with Image.open(self.output) as glass:
            return glass.convert("RGB").rotate(90, expand=True)

    def test_the_controls_are_those_of_epaperctl(self):
        path, inks = self.saved(colours((60, 90))), self.folder / "inks.txt"
        inks.write_text("red b84a40\n")
        for options in ({"margin": (1, 2, 30, 4)}, {"pad": "red"}, {"pad": "blur"}, {"fit": "cover", "focus": "bottom"},
                        {"saturation": 0.5}, {"contrast": 1.5}, {"ink_colours": inks}):
            with self.subTest(options=options):
                words = [f"--{name.replace('_', '-')}={epaper_drm.options.spelt(options[name])}" for name in options]
                self.assertEqual(self.shown(path, **options), self.tool("render", path, *words))
                self.assertNotEqual(self.shown(path, **options), self.shown(path, fit=options.get("fit")))

    def test_margins_stay_blank_and_the_rest_is_fitted_whole(self):
        self.panel.show(Image.new("L", (9, 9)), margin=(10, 20, 30, 40), fit="stretch")
        self.assertEqual(ImageOps.invert(self.glass()).getbbox(), (40, 10, 276, 122))
        self.panel.show(Image.new("L", (9, 9)), margin=20)
        self.assertEqual(ImageOps.invert(self.glass()).getbbox(), (92, 20, 204, 132))
        for rotate in (0, 90):
            self.panel.text("Out to lunch, back soon", margin=(10, 20, 30, 140), rotate=rotate)
            left, top, right, bottom = ImageOps.invert(self.glass()).getbbox()
            self.assertTrue(140 <= left < right <= 276 and 10 <= top < bottom <= 122)

    def test_padding_changes_only_the_bars(self):
        bars = [(8, 8, 80, 144), (216, 8, 288, 144)]
        self.panel.show(colours((50, 50)), margin=8)
        expected = self.glass()
        for bar in bars:
            expected.paste("red", bar)
        self.panel.show(colours((50, 50)), margin=8, pad="red")
        self.assertEqual(self.glass().tobytes(), expected.tobytes())

        self.panel.show(Image.linear_gradient("L"), margin=8, pad="blur")
        self.assertEqual(ImageOps.invert(self.glass()).getbbox(), (8, 8, 288, 144))
        top, bottom = (numpy.asarray(self.glass().crop((8, y, 80, y + 30))).mean() for y in (8, 114))
        self.assertGreater(bottom, top + 50)

    def test_a_crop_keeps_the_part_in_focus_however_the_file_is_stored(self):
        portrait = Image.new("L", (296, 592), "white")
        portrait.paste("black", (100, 80, 200, 200))
        for orientation, stored in ((1, portrait), (3, portrait.rotate(180)), (6, portrait.rotate(90, expand=True)),
                                    (7, portrait.transpose(Image.TRANSVERSE))):
            exif = Image.Exif()
            exif[0x0112] = orientation
            # Large files are cropped as they are decoded.
            for zoom in (1, 5):
                path = self.saved(stored.resize((zoom * stored.width, zoom * stored.height), Image.NEAREST), exif=exif)
                for focus, rows in ((None, (14, 134)), ("top", (80, 152)), ("centre", None)):
                    self.panel.show(path, fit="cover", focus=focus, dither="none")
                    box = ImageOps.invert(self.glass()).getbbox()
                    self.assertEqual(box and box[1::2], rows, (orientation, zoom, focus))

    def test_a_preview_is_seen_in_the_measured_colours(self):
        (inks := self.folder / "inks.txt").write_text("red b84a40\n", "utf-16")
        self.panel.show(Image.new("RGB", (9, 9), "#b84a40"), fit="cover", ink_colours=inks, as_seen=True)
        self.assertEqual(self.glass().getcolors(), [(152 * 296, (0xb8, 0x4a, 0x40))])

    def test_text_and_clear(self):
        self.panel.text("Grüße", colour="red", size=30)
        self.assertEqual(self.output.read_bytes(), self.tool("text", "Grüße", "--colour", "red", "--size", "30"))
        self.panel.clear("red")
        with Image.open(self.output) as glass:
            self.assertEqual(glass.convert("RGB").getcolors(), [(152 * 296, (255, 0, 0))])

    def test_failures_name_their_cause_and_write_nothing(self):
        cut = self.saved(colours()).read_bytes()[:300]
        show = self.panel.show
        for action, kind, words in [
            (lambda: show("absent.jpg"), epaper_drm.BadInputError, "absent.jpg"),
            (lambda: show(cut), epaper_drm.BadInputError, "^the picture: .*truncated"),
            (lambda: show(Image.open(io.BytesIO(cut))), epaper_drm.BadInputError, "truncated"),
            (lambda: show(numpy.zeros((3, 9, 9))), epaper_drm.BadInputError, "shape"),
            (lambda: show(numpy.full((2, 2), 255.0)), epaper_drm.BadInputError, "from 0 to 1"),
            (lambda: show(numpy.full((2, 2), numpy.nan)), epaper_drm.BadInputError, "from 0 to 1"),
            (lambda: show(7), TypeError, "not int"),
            (lambda: show("a\0b"), ValueError, "null"),
            (lambda: show(colours(), fit="tight"), epaper_drm.UsageError, "contain"),
            (lambda: show(colours(), fitt="cover"), epaper_drm.UsageError, "fitt"),
            (lambda: show(colours(), margin=(1, 2)), epaper_drm.UsageError, "one width nor four"),
            (lambda: show(colours(), margin=-1), epaper_drm.UsageError, "margin"),
            (lambda: show(colours(), margin=76), epaper_drm.UsageError, "leave nothing of 296x152"),
            (lambda: show(colours(), pad="blue"), epaper_drm.UnsupportedError, "cannot pad with blue"),
            (lambda: show(colours(), ink_colours="absent.txt"), epaper_drm.BadInputError, "absent.txt"),
            (lambda: show(colours(), grey=True), epaper_drm.UnsupportedError, "greys"),
            (lambda: self.panel.clear("blue"), epaper_drm.UnsupportedError, "has no blue"),
            (lambda: show(colours(), font="serif"), epaper_drm.UsageError, "'font' does not apply to show"),
            (lambda: show(colours(), refresh="partial"), epaper_drm.UnsupportedError, "does not offer 'partial'"),
            (lambda: show(colours(), refresh="partial-always"), epaper_drm.UnsupportedError, "does not offer"),
            (lambda: show(colours(), at=(0, 0)), epaper_drm.UnsupportedError, "whole picture first"),
            (lambda: show(colours(), at=(207, 0)), epaper_drm.UsageError, "90x60, but the room from there is 89x152"),
            (lambda: show(colours(), region=(1, 0, 296, 9)), epaper_drm.UsageError, "not a part of .* 296x152"),
            (lambda: show(Image.new("L", (0, 4))), epaper_drm.BadInputError, "no pixels"),
            (lambda: show(b""), epaper_drm.BadInputError, "empty"),
            (lambda: self.panel.show_inks(b"ab"), epaper_drm.UsageError, "44992 ink numbers, not 2"),
            (lambda: self.panel.show_inks(b"a" * 44992), epaper_drm.UsageError, "no ink 97"),
            (lambda: self.panel.show_inks(b"\5" * 44992), epaper_drm.UnsupportedError, "no yellow"),
            (lambda: self.panel.set("refresh_mode", "bogus"), epaper_drm.UsageError, "bogus"),
            (lambda: self.panel.set("refresh_mode", "fast"), epaper_drm.UnsupportedError, "does not offer"),
            (lambda: self.panel.set("border", "blue"), epaper_drm.UnsupportedError, "does not offer"),
            (lambda: self.panel.set("min_interval_ms", -1), epaper_drm.UsageError, "between"),
            (lambda: self.panel.set("state", "idle"), epaper_drm.UsageError, "only be read"),
            (lambda: self.panel.set("refresh", "full"), epaper_drm.Error, "nothing to refresh"),
            (lambda: epaper_drm.preview("nonesuch"), epaper_drm.UsageError, "nonesuch"),
            (lambda: epaper_drm.open("nonesuch"), epaper_drm.NoPanelError, "e-paper panel"),
            (lambda: self.panel.close() or show(colours()), epaper_drm.UsageError, "closed"),
        ]:
            with self.subTest(words=words):
                with self.assertRaisesRegex(kind, words) as refusal:
                    action()
                self.assertNotRegex(str(refusal.exception), "--[a-z]")
                self.assertFalse(self.output.exists())

    def test_the_environment_is_left_as_it_was(self):
        self.shown(self.saved(colours(), "in.tif"))
        self.assertEqual("VIPSHOME=" in subprocess.check_output("env", text=True), "VIPSHOME" in os.environ)

    def test_the_manuals_program_runs_with_no_panel(self):
        program = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)[0]
        photo = self.saved(colours(), "photo.jpg")
        with mock.patch.dict(os.environ, EPAPER_PREVIEW=f"{PANEL}:{self.output}"):
            exec(program.replace("photo.jpg", str(photo)), {})
        self.assertEqual(self.output.read_bytes(),
                         subprocess.check_output(["epaperctl", "render", photo, "--panel", PANEL, "-o", "-"]))

    def test_the_example_runs_with_no_panel(self):
        subprocess.run([sys.executable, "-B", ROOT / "userspace/examples/clock.py", "2", "0"], check=True,
                       env=os.environ | {"EPAPER_PREVIEW": f"{PANEL}:{self.output}"})
        self.assertEqual(len(self.glass().getcolors()), 2)
