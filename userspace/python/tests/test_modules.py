# SPDX-License-Identifier: LGPL-2.1-or-later
"""The sellers' modules as files, which programs list, inspect and alias."""

import importlib
import inspect
import subprocess
import sys
from unittest import mock

from PIL import Image

import epaper_drm
from epaper_drm.inky import eeprom, inky_e673
from epaper_drm.inky.auto import auto
from epaper_drm.waveshare._screen import Screen
from sellers import DRIVEN, SellerCase, noise, numbered, waveshare_classes

# Waveshare has no Python for these.
ONLY_IN_C = {"epd10in2b", "epd4in37b", "epd5in84", "epd1in54_DES", "epd2in13_DES", "epd2in9_DES"}


class Modules(SellerCase):
    def test_each_product_of_the_two_sellers_has_its_module_or_its_reason(self):
        offered = set(waveshare_classes())
        for product in epaper_drm.products():
            with self.subTest(product.name):
                if product.name.startswith("inky"):
                    self.assertTrue(eeprom.DISPLAY_VARIANT[int(product.name.removeprefix("inky-"))])
                elif product.name.startswith("epd") and product.name not in offered | ONLY_IN_C:
                    self.assertFalse(product.name in DRIVEN)
                    self.assertRaisesRegex(ImportError, f"does not drive {product.name}: it ",
                                           importlib.import_module, f"epaper_drm.waveshare.{product.name}")
        self.assertRaises(ModuleNotFoundError, importlib.import_module, "epaper_drm.waveshare.epd9in99")
        self.assertFalse(hasattr(epaper_drm.waveshare, "epd9in99"))

    def test_each_method_suits_the_action_that_it_calls(self):
        for name, kind in waveshare_classes().items():
            epd = kind.__new__(kind)
            epd._screen = type("Checker", (), {"__getattr__": lambda _, action: lambda *arguments: inspect.signature(
                getattr(Screen, action)).bind(None, *arguments)})()
            for method in filter(inspect.isfunction, vars(kind).values()):
                with self.subTest(module=name, method=method.__name__):
                    method(epd, *[0] * (method.__code__.co_argcount - 1))

    def test_sources_signatures_and_attributes(self):
        epd = self.epd("epd5in65f")
        self.assertIn("def getbuffer(self, image", inspect.getsource(type(epd)))
        self.assertEqual(inspect.signature(epd.Clear).parameters["color"].default, 0x11)
        self.assertLess({"BLUE", "ORANGE", "width", "busy_pin"}, vars(epd).keys())
        self.assertIn("class Inky", inspect.getsource(inky_e673))
        self.assertEqual(inspect.getfullargspec(inky_e673.Inky).args[:4], ["self", "resolution", "colour", "cs_pin"])

    def test_a_program_can_give_the_packages_the_sellers_names(self):
        self.attach("inky-22")
        subprocess.run([sys.executable, "-B", "-c", """if True:
            import sys, epaper_drm.inky, epaper_drm.waveshare
            sys.modules.update(inky=epaper_drm.inky, waveshare_epd=epaper_drm.waveshare)
            from inky.auto import auto
            from waveshare_epd.epd7in3e import EPD
            auto().show()
            EPD().Clear(0x33)"""], check=True)
        self.assert_glass(Image.new("RGB", (800, 480), "red"))


class OurDither(SellerCase):
    def setUp(self):
        super().setUp()
        self.under_run("auto")

    def photo(self, size):
        ramp = Image.linear_gradient("L")
        return Image.merge("RGB", (ramp, ramp.rotate(90), Image.radial_gradient("L"))).resize(size)

    def assert_as_shown(self, panel, picture, **options):
        """The program's picture is turned by `turn` after it has been dithered."""
        turn = options.pop("turn", 0)
        epaper_drm.preview(panel, self.folder / "shown.png", rotation=turn % 360).show(picture, **options)
        with Image.open(self.folder / "shown.png") as shown:
            self.assert_glass(shown)

    def test_waveshares_modules_draw_what_show_would(self):
        for module, size, turn in [("epd7in3e", (800, 480), 0), ("epd4in01f", (640, 400), 0),
                                   ("epd2in13g", (250, 122), -90), ("epd7in5_V2", (800, 480), 0)]:
            with self.subTest(module):
                epd = self.epd(module)
                epd.display(epd.getbuffer(self.photo(size)))
                self.assert_as_shown(module, self.photo(size), turn=turn, no_grey=True)

    def test_inkys_draw_what_show_would(self):
        for panel, turn in (("inky-22", 0), ("inky-14", 0), ("inky-24", 0), ("inky-19", 0), ("inky-11", 90)):
            with self.subTest(panel):
                self.attach(panel)
                inky = auto()
                inky.set_image(self.photo(inky.resolution))
                inky.show()
                self.assert_as_shown(panel, self.photo(inky.resolution), turn=turn)
                self.assertFalse(panel == "inky-22" and (inky.buf == 4).any(), "the controller has no ink 4")

    def test_inks_that_the_program_chose_stay(self):
        with mock.patch.object(epaper_drm.Panel, "_render", side_effect=AssertionError):
            for panel in ("inky-22", "inky-14", "inky-18"):
                with self.subTest(panel):
                    self.attach(panel)
                    inky = auto()
                    picture = noise(inky.resolution, ("black", "white", "red"))
                    inky.set_image(numbered(picture, {"black": inky.BLACK, "white": inky.WHITE, "red": inky.RED}))
                    inky.show()
                    self.assert_glass(picture)
            epd = self.epd("epd2in13_V4")
            epd.display(epd.getbuffer(noise((122, 250)).convert("1")))
            self.assert_glass(noise((122, 250)))
