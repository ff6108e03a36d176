# SPDX-License-Identifier: LGPL-2.1-or-later
"""Builds the wheel for pip. Unlike setuptools, it needs no download and writes nothing into the checkout."""

import base64
import hashlib
import io
import re
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
VERSION = re.findall(r"project\(epaper VERSION (\S+)", (HERE.parent / "CMakeLists.txt").read_text())[0]
STEM = f"epaper_drm-{VERSION}"
METADATA = f"""\
Metadata-Version: 2.1
Name: epaper-drm
Version: {VERSION}
Summary: Show pictures and text on SPI e-paper panels, through libepaper
License: LGPL-2.1-or-later
Requires-Python: >=3.10
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: wheel_backend\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def package_files() -> list[Path]:
    return sorted(path for path in (HERE / "epaper_drm").rglob("*") if path.suffix in (".py", ".typed"))


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    files = {str(path.relative_to(HERE)): path.read_bytes() for path in package_files()}
    files[f"{STEM}.dist-info/METADATA"] = METADATA.encode()
    files[f"{STEM}.dist-info/WHEEL"] = WHEEL.encode()
    record = f"{STEM}.dist-info/RECORD"
    files[record] = ("".join(record_line(*file) for file in files.items()) + f"{record},,\n").encode()

    wheel = f"{STEM}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    sdist = Path(sdist_directory, f"{STEM}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive:
        for path in [ROOT / "pyproject.toml", HERE.parent / "CMakeLists.txt", HERE / "wheel_backend.py",
                     *package_files()]:
            archive.add(path, f"{STEM}/{path.relative_to(ROOT)}")
        info = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA.encode()))
    return sdist.name
