# SPDX-License-Identifier: LGPL-2.1-or-later
"""Pictures in memory as files, so that they take the same way through the library as any other."""

import io
import os
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import Any

from .errors import BadInputError, Error, error_for

PNG_MODES = ("1", "L", "LA", "P", "RGB", "RGBA", "I", "I;16")
PNG_COLOUR_TYPES = {1: 0, 2: 4, 3: 2, 4: 6}  # by the number of channels


def from_image(image: Any) -> bytes:
    from PIL import ImageOps

    file = io.BytesIO()
    try:
        # Only an image as it was opened: one made from it keeps the tag, but may have been turned already.
        if image.format:
            image = ImageOps.exif_transpose(image)
        if image.mode == "CMYK":
            image.copy().save(file, "TIFF")
        else:
            plain = image if image.mode in PNG_MODES else image.convert("RGBA" if "A" in image.mode[1:] else "RGB")
            plain.save(file, "PNG", compress_level=0, exif=b"")
    except (OSError, ValueError, SystemError) as error:
        raise BadInputError(f"cannot read the image: {error}") from error
    return file.getvalue()


def samples_of(array: Any) -> Any:
    """The array in 8 or 16 bits, as PNG stores them."""
    kind = array.dtype.kind
    if kind == "u" and array.dtype.itemsize == 2:
        return array.astype(">u2")
    if kind not in "buif":
        raise BadInputError(f"an array of {array.dtype} is not a picture")
    white = 1 if kind in "bf" else 255
    if not 0 <= array.min() <= array.max() <= white:
        raise BadInputError(f"an array of {array.dtype} must hold values from 0 to {white}")
    return (array * 255.0 + 0.5 if white == 1 else array).astype("u1")


def from_array(array: Any) -> bytes:
    channels = array.shape[2] if array.ndim == 3 else 1
    if array.ndim not in (2, 3) or channels not in PNG_COLOUR_TYPES or not array.size:
        raise BadInputError(f"an array of shape {array.shape} is not a picture: it needs rows, columns, and "
                            "perhaps 1 to 4 channels")
    samples = samples_of(array)
    height, width = array.shape[:2]
    chunks = [b"IHDR" + struct.pack(">IIBB3x", width, height, 8 * samples.itemsize, PNG_COLOUR_TYPES[channels]),
              b"IDAT" + zlib.compress(b"".join(b"\0" + row.tobytes() for row in samples), 0),
              b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)


def bytes_of(picture: Any) -> bytes:
    if isinstance(picture, (bytes, bytearray, memoryview)):
        return bytes(picture)
    if hasattr(picture, "getbands"):
        return from_image(picture)
    if hasattr(picture, "__array__"):
        return from_array(picture.__array__())
    if hasattr(picture, "read"):
        content = picture.read()
        return content.encode() if isinstance(content, str) else content
    raise TypeError(f"expected a path, a Pillow image, a NumPy array or a file, not {type(picture).__name__}")


@contextmanager
def as_path(picture: object) -> Iterator[str]:
    if isinstance(picture, (str, os.PathLike)):
        yield os.fsdecode(picture)
        return
    # A Python built for old C libraries, as conda's is, has no memfd_create.
    with open(os.memfd_create("picture"), "wb") if hasattr(os, "memfd_create") else TemporaryFile() as file:
        file.write(bytes_of(picture))
        file.flush()
        path = f"/proc/self/fd/{file.fileno()}"
        try:
            yield path
        except Error as error:
            raise error_for(error.status, str(error).replace(path, "the picture")) from None
