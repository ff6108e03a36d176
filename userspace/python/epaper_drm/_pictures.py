# SPDX-License-Identifier: LGPL-2.1-or-later
"""Every kind of picture, as the arguments of the library's function for it."""

import ctypes
import io
import os
from typing import Any

from ._native import Pixels
from .errors import BadInputError

# Of enum epaper_format, by Pillow's modes.
FORMATS = {"RGB": 0, "RGBX": 2, "RGBA": 4, "L": 7, "LA": 8, "1": 11}
MODES = {1: "L", 2: "LA", 3: "RGB", 4: "RGBA"}  # by the number of channels
EXIF_ORIENTATION = 0x0112
STRIP_PIXELS = 1 << 16

Call = tuple[Any, ...]


def from_bytes(content: bytes) -> Call:
    return "picture_from_memory", content, len(content)


def from_pixels(owner: object, address: Any, size: tuple[int, int], mode: str, **more: object) -> Call:
    pixels = Pixels(address, *size, FORMATS[mode], **more)
    pixels.owner = owner
    return "picture_from_pixels", pixels


def packed(image: Any) -> Any:
    """As tobytes(), which holds a large image twice."""
    rows = STRIP_PIXELS // max(image.width, 1) + 1
    if image.height <= 32 * rows or image.mode == "1":
        return image.tobytes()
    samples = (ctypes.c_char * (image.width * image.height * len(image.mode)))()
    at = ctypes.addressof(samples)
    for top in range(0, image.height, rows):
        strip = image.crop((0, top, image.width, min(top + rows, image.height))).tobytes()
        ctypes.memmove(at, strip, len(strip))
        at += len(strip)
    return samples


def samples_of_image(image: Any) -> tuple[Any, str]:
    # Pillow keeps both eight and sixteen bits in this mode, and as sixteen these would be black.
    if image.mode == "I" and (image.getextrema() or (0, 0))[1] <= 255:
        image = image.convert("L")
    if image.mode.startswith("I"):
        return image.convert("I").tobytes("raw", "I;16B")[::2], "L"
    if "transparency" in image.info or image.mode not in FORMATS:
        channels = image.palette.mode if image.mode == "P" and image.palette else image.mode
        image = image.convert("RGBA" if "transparency" in image.info or channels[-1] in "Aa" else "RGB")
    return packed(image), image.mode


def from_image(image: Any) -> Call:
    try:
        # Only an image as it was opened: one made from it keeps the tag, but may have been turned already.
        orientation = image.getexif().get(EXIF_ORIENTATION) if image.format else 1
        if image.mode == "CMYK":
            from PIL import ImageOps
            (ImageOps.exif_transpose(image) if image.format else image).copy().save(file := io.BytesIO(), "TIFF")
            return from_bytes(file.getvalue())
        samples, mode = samples_of_image(image)
    except (OSError, ValueError, SystemError) as error:
        raise BadInputError(f"cannot read the image: {error}") from error
    profile = image.info.get("icc_profile") or None
    return from_pixels(samples, ctypes.cast(samples, ctypes.c_void_p), image.size, mode, profile=profile,
                       profile_length=len(profile or b""), orientation=orientation if orientation in range(9) else 1)


def samples_of_array(array: Any) -> Any:
    """The array in values from 0 to 255."""
    kind = array.dtype.kind
    if kind == "u" and array.dtype.itemsize <= 2:
        return array >> 8 if array.dtype.itemsize == 2 else array
    if kind not in "buif":
        raise BadInputError(f"an array of {array.dtype} is not a picture")
    white = 1 if kind in "bf" else 255
    if not 0 <= array.min() <= array.max() <= white:
        raise BadInputError(f"an array of {array.dtype} must hold values from 0 to {white}")
    return array * 255.0 + 0.5 if white == 1 else array


def from_array(array: Any) -> Call:
    channels = array.shape[2] if array.ndim == 3 else 1
    if array.ndim not in (2, 3) or channels not in MODES or not array.size:
        raise BadInputError(f"an array of shape {array.shape} is not a picture: it needs rows, columns, and "
                            "perhaps 1 to 4 channels")
    samples = samples_of_array(array).astype("u1", order="C", copy=False)
    return from_pixels(samples, samples.ctypes.data, (array.shape[1], array.shape[0]), MODES[channels])


def call_for(picture: Any) -> Call:
    """The name of the function that makes a frame of it, and the arguments between the panel and the options."""
    if isinstance(picture, (str, os.PathLike)):
        return "picture_load", os.fsdecode(picture)
    if isinstance(picture, (bytes, bytearray, memoryview)):
        return from_bytes(bytes(picture))
    if hasattr(picture, "getbands"):
        return from_image(picture)
    if hasattr(picture, "__array__"):
        return from_array(picture.__array__())
    if hasattr(picture, "read"):
        content = picture.read()
        return from_bytes(content.encode() if isinstance(content, str) else bytes(content))
    raise TypeError(f"expected a path, a Pillow image, a NumPy array or a file, not {type(picture).__name__}")
