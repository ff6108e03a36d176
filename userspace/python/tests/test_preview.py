# SPDX-License-Identifier: GPL-2.0-only
"""The package without a panel. tests/clients tries it on one."""

import io
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import numpy
from PIL import Image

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
        self.assertEqual(dict(self.panel.settings), {"full_refresh_after": 9})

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

    def test_an_opened_photo_is_upright_and_a_turned_one_is_left(self):
        exif = Image.Exif()
        exif[0x0112] = 6
        with Image.open(self.saved(colours(), exif=exif)) as photo:
            expected = self.shown(colours().rotate(-90, expand=True))
            self.assertEqual(self.shown(photo), expected)
            self.assertEqual(self.shown(photo.rotate(-90, expand=True)), expected)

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
            (lambda: show(colours(), grey=True), epaper_drm.UnsupportedError, "greys"),
            (lambda: self.panel.clear("blue"), epaper_drm.UnsupportedError, "has no blue"),
            (lambda: epaper_drm.preview("nonesuch"), epaper_drm.UsageError, "nonesuch"),
            (lambda: epaper_drm.open("nonesuch"), epaper_drm.NoPanelError, "e-paper panel"),
            (lambda: self.panel.close() or show(colours()), epaper_drm.UsageError, "closed"),
        ]:
            with self.subTest(words=words):
                self.assertRaisesRegex(kind, words, action)
                self.assertFalse(self.output.exists())

    def test_a_python_without_memfd_create(self):
        expected = self.shown(colours())
        with mock.patch.dict(vars(os)):
            vars(os).pop("memfd_create", None)
            self.assertEqual(self.shown(colours()), expected)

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
