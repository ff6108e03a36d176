# SPDX-License-Identifier: LGPL-2.1-or-later
"""`epaperctl run`, with a made-up program for each way of loading a seller's driver."""

import os
import py_compile
import shutil
import subprocess
import sys
import textwrap
import unittest
import venv
import zipfile
from pathlib import Path

import numpy
import PIL
from PIL import Image

from sellers import SellerCase

EPAPERCTL = Path(shutil.which("epaperctl")).resolve()
# Each has the words by which the hook knows the seller's file, and fails as that would without its pins.
BUSY = "raise SystemExit('GPIO busy')\n"
WAVESHARE = BUSY + "EPD_WIDTH = epdconfig.RST_PIN\ndef getbuffer(): pass\n"
CONFIG = BUSY + "def module_init(): digital_write()\n"
INKY = BUSY + "from .phat import InkyPHAT, InkyWHAT\n__version__ = '1'\n"
INKY_MODULE = BUSY + "def set_border(): _send_command(_busy_wait)\n"
DRAW = "\nepd = EPD(); epd.init(); epd.Clear(0x33)"
DRAW_INKY = "\nboard.buf[:] = board.RED; board.show()"
PLAIN = "from waveshare_epd.epd7in3e import EPD" + DRAW
HOSTILE = "a b'\"$(touch x)%n\\é\n"


class RunCase(SellerCase):
    def setUp(self):
        super().setUp()
        self.attach("epd7in3e")
        # The command alone must lead to the package and its libraries.
        for name in ("PYTHONPATH", "EPAPER_BUILD", "EPAPER_DITHER"):
            os.environ.pop(name, None)
        os.environ.update(PATH=os.defpath, PYTHONDONTWRITEBYTECODE="1")

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(textwrap.dedent(text))

    def execute(self, *command, status=0, **variables):
        done = subprocess.run(command, cwd=self.folder, env=os.environ | variables, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertTrue(status or not done.stderr, done.stderr)
        return done.stderr if status else done.stdout

    def program(self, source, python=sys.executable, options=(), **keywords):
        return self.execute(EPAPERCTL, "run", *options, "--", python, "-c", textwrap.dedent(source), **keywords)

    def assert_drawn(self):
        self.assert_glass(Image.new("RGB", (800, 480), "red"))
        self.output.unlink()

    def virtualenv(self, name="venv"):
        """It sees only Pillow and NumPy, as if pip had put them there."""
        venv.create(self.folder / name, symlinks=True)
        packages = next((self.folder / name).glob("lib/*/site-packages"))
        for module in (PIL, numpy):
            (packages / module.__name__).symlink_to(module.__path__[0])
        return self.folder / name / "bin/python"


class Loading(RunCase):
    def test_with_no_library_installed(self):
        for source in (PLAIN, "import waveshare_epd.epd7in3e as m; EPD = m.EPD" + DRAW,
                       "from inky.auto import auto; import inky; assert inky.auto is auto; board = auto()\n"
                       "from inky.inky_e673 import Inky; assert type(board) is Inky" + DRAW_INKY):
            with self.subTest(source):
                self.program(source)
                self.assert_drawn()

    def test_a_copy_on_the_path_keeps_the_programs_own_files(self):
        self.write({"lib/waveshare_epd/__init__.py": "", "lib/waveshare_epd/epd7in3e.py": WAVESHARE,
                    "lib/waveshare_epd/epdconfig.py": CONFIG, "lib/waveshare_epd/fonts.py": "SIZE = 3"})
        self.program("import sys; sys.path.insert(0, 'lib')\nfrom waveshare_epd import epdconfig, fonts, epd7in3f\n"
                     "epdconfig.module_exit(); assert fonts.SIZE == 3\n" + PLAIN)
        self.assert_drawn()

    def test_copies_under_any_parent_or_none_and_by_a_name_in_a_string(self):
        for name in ("display.waveshare_epd.epd7in3e", "app.ui.libs.v7in3.epd7in3E", "drivers.epd_7_in_3_e",
                     "epd7in3e"):
            with self.subTest(name):
                self.write({name.replace(".", "/") + ".py": WAVESHARE})
                self.program(f"import importlib; EPD = importlib.import_module('{name}').EPD" + DRAW)
                self.assert_drawn()

    def test_a_copy_that_the_catalogue_knows_by_another_name(self):
        today = {"epd_7_in_5_v3_colour": "epd7in5b_HD", "epd7in5b_V3": "epd7in5b_HD", "epd7in5bc_V2": "epd7in5b_V2",
                 "epd2in13b_V2": "epd2in13b_V3", "epd2in9b_V2": "epd2in9b_V3",
                 **{f"epd{size}b": f"epd{size}bc" for size in ("2in13", "2in9", "4in2", "5in83", "7in5")}}
        self.write({f"drivers/{name}.py": WAVESHARE for name in today})
        found = self.program("\n".join(f"from drivers.{name} import EPD; print(EPD.__module__)" for name in today))
        self.assertEqual(found.split(), [f"epaper_drm.waveshare.{name}" for name in today.values()])

    def test_the_earlier_names_of_methods(self):
        for name, size, call, colour in (("epd1in02", (80, 128), "Display(bytes(1280))", "black"),
                                         ("epd2in7_V2", (176, 264), "clear()", "white")):
            self.attach(name)
            self.program(f"from waveshare_epd.{name} import EPD; EPD().{call}")
            self.assert_glass(Image.new("RGB", size, colour))

    def test_a_copy_in_an_egg_or_without_its_source(self):
        with zipfile.ZipFile(self.folder / "waveshare.egg", "w") as egg:
            egg.writestr("waveshare_epd/__init__.py", "")
            egg.writestr("waveshare_epd/epd7in3e.py", WAVESHARE)
        self.program(PLAIN, PYTHONPATH="waveshare.egg")
        self.assert_drawn()
        self.write({"source.py": WAVESHARE.replace(BUSY, "import nowhere\n")})
        py_compile.compile(self.folder / "source.py", self.folder / "epd7in3e.pyc")
        self.program("from epd7in3e import EPD" + DRAW)
        self.assert_drawn()

    def test_copies_of_inky(self):
        self.write({"inky/__init__.py": INKY, "app/vendor/inky/__init__.py": INKY, "renamed/inky_e673.py": INKY_MODULE,
                    "renamed/inky.py": INKY_MODULE})
        for source in ("from inky import auto; board = auto()", "from app.vendor.inky.auto import auto; board = auto()",
                       "from renamed import inky, inky_e673; assert inky.RED == 2; board = inky_e673.Inky()"):
            with self.subTest(source):
                self.program(source + DRAW_INKY)
                self.assert_drawn()

    def test_a_program_that_lists_the_modules_and_makes_each_class(self):
        self.program("""
            import importlib, importlib.util, inspect, pkgutil
            assert importlib.util.find_spec("waveshare_epd") and importlib.util.find_spec("inky")
            import waveshare_epd
            assert "epd5in65f" in [module.name for module in pkgutil.iter_modules(waveshare_epd.__path__)]
            other = importlib.import_module("waveshare_epd.epd5in65f")
            assert "class EPD" in inspect.getsource(other) and "ORANGE" in vars(other.EPD())
            spec = importlib.util.find_spec("waveshare_epd.epd7in3e")
            module = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            module.EPD().Clear(0x33)""")
        self.assert_drawn()

    def test_the_wrong_product_fails_at_its_first_use_and_names_the_right_one(self):
        self.assertRegex(self.program("from waveshare_epd import epd7in3f; epd7in3f.EPD().init()", status=1),
                         "epd7in3f is not for the attached panel, epd7in3e .*\n.*Waveshare's epd7in3e")

    def test_a_virtualenv_sees_no_more_than_before(self):
        self.program("import importlib.util as u; assert not u.find_spec('pip')\n" + PLAIN, self.virtualenv())
        self.assert_drawn()

    def test_child_processes(self):
        self.write({"draw.py": PLAIN, "spawn.py": """
            import multiprocessing, runpy
            if __name__ == "__main__":
                multiprocessing.get_context("spawn").Process(target=runpy.run_path, args=["draw.py"]).start()"""})
        for script in ('cd / && "$0" "$OLDPWD/draw.py"', '"$0" spawn.py'):
            with self.subTest(script):
                self.execute(EPAPERCTL, "run", "--", "sh", "-c", script, sys.executable)
                self.assert_drawn()

    def test_a_prefix_needs_nothing_of_the_checkout(self):
        prefix = self.folder / "a prefix"
        for part in ("lib", "share"):
            shutil.copytree(EPAPERCTL.parents[1] / part, prefix / part)
        (prefix / "bin").mkdir()
        program = shutil.copy(EPAPERCTL, prefix / "bin")
        used = self.execute(program, "run", "--", sys.executable, "-c", PLAIN + "\nimport epaper_drm\n"
                            "print(epaper_drm.__file__, *open('/proc/self/maps'))")
        self.assertNotIn(str(EPAPERCTL.parents[1]), used)
        self.assertIn(f"{prefix}/share/epaper/epaper_drm", used)
        self.assert_drawn()
        shutil.rmtree(prefix / "share")
        self.assertIn("python3-epaper-drm", self.execute(program, "run", "--", "true", status=8))


class Bystanders(RunCase):
    def test_a_programs_own_modules_with_the_sellers_names_stay(self):
        names = ("inky", "ui.hw.inky", "ui.inky_e673", "epd7in3e", "epdconfig", "epdlib", "inkycal")
        self.write({name.replace(".", "/") + ".py": "class EPD: InkyPHAT = set_border = 1\nOWN = 1" for name in names})
        self.program("\n".join(f"from {name} import OWN" for name in names))
        self.assertIn("No module named 'ui.epd7in5'", self.program("import ui.epd7in5", status=1))

    def test_a_program_that_tries_both_libraries_comes_to_the_one_that_it_has(self):
        self.write({"lib/waveshare_epd/__init__.py": ""})
        source = "from importlib.util import find_spec; print(bool(find_spec('inky')))"
        for panel, path, found in ("epd7in5_V2", "lib", False), ("epd7in3e", "lib", True), ("epd7in5_V2", "", True):
            with self.subTest(panel):
                self.attach(panel)
                self.assertEqual(self.program(source, PYTHONPATH=path), f"{found}\n")

    def test_the_path_the_modules_and_the_own_sitecustomize_are_as_before(self):
        self.write({"own/sitecustomize.py": "print('own')"})
        source = "import sys; print(sys.path, sys.modules.get('sitecustomize'), *sorted(sys.modules))"
        for python in (sys.executable, self.virtualenv()):
            for variables in ({}, {"PYTHONPATH": ""}, {"PYTHONPATH": "own"}):
                with self.subTest(python=python, **variables):
                    self.assertEqual(self.program(source, python, **variables).replace(" _epaper_run", ""),
                                     self.execute(python, "-c", source, **variables))

    def test_the_command_keeps_its_arguments_and_its_status(self):
        words = ["--help", "", "--", HOSTILE]
        self.assertEqual(self.execute(EPAPERCTL, "run", "--", "printf", "<%s>", *words),
                         "".join(f"<{word}>" for word in words))
        self.program("raise SystemExit(42)", status=42)

    def test_an_old_python_is_told_so_only_if_it_imports_a_driver(self):
        self.write({"old/sitecustomize.py": "import sys; sys.version_info = (3, 9, 2)", "epdlib.py": ""})
        self.program("import epdlib", PYTHONPATH="old")
        self.assertIn("needs Python 3.10", self.program(PLAIN, status=1, PYTHONPATH="old"))

    def test_mistakes_name_their_cause(self):
        self.write({"isolated": "#!/usr/bin/python3 -E\r\n", "bin/tool": "#! /usr/bin/env -S python3 -I\n"})
        for script in "isolated", "bin/tool":
            (self.folder / script).chmod(0o755)
        os.environ["PATH"] = f"{self.folder}/bin:{os.defpath}"
        for words, status, cause in [
            ([], 2, "give one of"), (["--enable", "a", "--", "true"], 2, "give one of"),
            (["--dither", "ordered", "--", "true"], 2, "auto"), (["--", "./absent"], 1, "cannot run ./absent"),
            (["--", "/nowhere/sudo", "true"], 2, "sudo epaperctl run"), (["--", "python3", "-uI", "a.py"], 2, "-uI"),
            (["--", "python3", "-W", "ignore", "-I", "a.py"], 2, "-I"), (["--", "./isolated"], 2, "-E"),
            (["--", "tool"], 2, "-I"),
            (["--enable", "./absent"], 3, "not a virtualenv"), (["--enable", "a b*"], 3, "neither"),
            (["--disable", "../../x.service"], 3, "not a virtualenv"),
        ]:
            with self.subTest(words):
                self.assertIn(cause, self.execute(EPAPERCTL, "run", *words, status=status))


class Always(RunCase):
    DITHER = "from epaper_drm._glass import dithers; print(dithers())"

    def test_the_dither_is_the_sellers_unless_asked(self):
        self.assertEqual(self.program(self.DITHER), "False\n")
        self.assertEqual(self.program(self.DITHER, options=["--dither", "auto"]), "True\n")

    def test_a_virtualenv_and_back(self):
        # The prefix's name goes into a line of Python.
        prefix = self.folder / HOSTILE
        (prefix / "bin").mkdir(parents=True)
        for part in ("lib", "share"):
            (prefix / part).symlink_to(EPAPERCTL.parents[1] / part)
        program = shutil.copy(EPAPERCTL, prefix / "bin")
        python = self.virtualenv("my env")
        before = sorted((self.folder / "my env").glob("lib/*/*/*"))
        for _ in range(2):
            self.execute(program, "run", "--enable", "my env", "--dither", "auto")
        self.execute(python, "-IB", "-c", PLAIN)
        self.assert_drawn()
        self.assertEqual(self.execute(python, "-c", self.DITHER), "True\n")
        self.assertEqual(self.program(self.DITHER, python, ["--dither", "seller"]), "False\n")

        # Uninstalling us leaves the virtualenv working.
        (prefix / "share").unlink()
        self.execute(python, "-c", "pass")
        self.assertIn("seller's library", self.execute(program, "run", "--disable", "my env"))
        self.assertEqual(sorted((self.folder / "my env").glob("lib/*/*/*")), before)
        self.assertIn("was not enabled", self.execute(program, "run", "--disable", "my env"))


@unittest.skipUnless(shutil.which("systemd-analyze") and os.geteuid() == 0, "needs systemd and root")
class Service(RunCase):
    """A folder stands for /etc/systemd/system, and a script for the systemctl of a running system."""

    def setUp(self):
        super().setUp()
        self.write({"units/frame.service": "[Service]\nExecStart=/bin/true\n", "bin/systemctl": """\
            #!/bin/sh
            case $1:$4:$6 in
            daemon-reload*) echo >>reloads ;;
            show:Id:alias.service | show:Id:frame.service) echo frame.service ;;
            show:Id:*) echo "$6" ;;
            show:LoadState:frame.service) echo loaded ;;
            show:LoadState:*) echo not-found ;;
            show:*) cat "$4" 2>/dev/null || echo ;;
            esac"""})
        (self.folder / "bin/systemctl").chmod(0o755)
        os.environ["PATH"] = f"{self.folder}/bin:{os.defpath}"

    def inside(self, *command, **keywords):
        return self.execute("unshare", "--mount", "sh", "-ec", 'mount --bind units /etc/systemd/system; exec "$@"',
                            "sh", *command, **keywords)

    def environment(self):
        """As systemd itself reads the unit and its drop-in."""
        dump = self.inside("sh", "-c", "SYSTEMD_LOG_LEVEL=debug systemd-analyze verify --man=no frame.service 2>&1")
        self.assertNotIn("zz-epaper-run.conf:", dump)
        return dict(line.split("Environment: ")[1].split("=", 1) for line in dump.splitlines()
                    if "\tEnvironment: " in line)

    def test_a_service_keeps_its_own_path_and_goes_back(self):
        self.write({"Environment": r'A=1 "PYTHONPATH=/my \"lib\" %n \$HOME\\é" "B=x PYTHONPATH=y"'})
        self.inside(EPAPERCTL, "run", "--enable", "alias", "--dither", "auto")
        variables = self.environment()
        self.assertEqual(variables["PYTHONPATH"].partition(":")[2], '/my "lib" %n $HOME\\é')
        self.assertEqual(self.execute(sys.executable, "-c", PLAIN + "\n" + Always.DITHER, **variables), "True\n")
        self.assert_drawn()
        self.inside(EPAPERCTL, "run", "--disable", "frame.service")
        self.assertEqual(os.listdir(self.folder / "units"), ["frame.service"])
        self.assertEqual((self.folder / "reloads").read_text(), "\n\n")

    def test_what_would_not_work_is_refused(self):
        self.assertIn("no service typo.service", self.inside(EPAPERCTL, "run", "--enable", "typo", status=3))
        self.write({"EnvironmentFiles": "/absent (ignore_errors=yes)\nmy vars (ignore_errors=no)\n",
                    "my vars": "A=1\r\n\r\n  PYTHONPATH = /lib\r\n"})
        self.assertIn("PYTHONPATH from my vars", self.inside(EPAPERCTL, "run", "--enable", "frame", status=8))
        self.assertEqual(os.listdir(self.folder / "units"), ["frame.service"])
