# SPDX-License-Identifier: GPL-2.0-only
"""The synthetic pictures that the benchmarks time."""

import random

from PIL import Image, ImageDraw, ImageFont


def dashboard() -> Image.Image:
    page = Image.new("RGB", (800, 480), "#f5f5f5")
    draw = ImageDraw.Draw(page)
    large, small = (ImageFont.truetype("DejaVuSans.ttf", size) for size in (48, 16))
    for card in range(6):
        x, y = 12 + card % 3 * 262, 12 + card // 3 * 234
        draw.rounded_rectangle((x, y, x + 250, y + 222), 10, "white", "#ddd")
        draw.text((x + 16, y + 12), f"{17 + 13 * card}.{card} kW", "#222", large)
        for line, colour in enumerate(("#222", "#777", "#1976d2", "#d32f2f")):
            draw.text((x + 16, y + 90 + 28 * line), f"Meter {card}, reading {line} of 4", colour, small)
    return page


def photo() -> Image.Image:
    """12 megapixels of seeded shapes and grain, which compress about as a camera's do."""
    generator = random.Random(1)

    def noise(width: int, height: int) -> Image.Image:
        pixels = generator.randbytes(3 * width * height)
        return Image.frombytes("RGB", (width, height), pixels).resize((4000, 3000))

    return Image.blend(noise(40, 30), noise(1600, 1200), 0.15)
