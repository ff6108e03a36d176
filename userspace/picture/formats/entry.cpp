// SPDX-License-Identifier: GPL-2.0-only
#include "picture/formats/open.h"

namespace epaper {
namespace {

std::unique_ptr<Decoder> open_other(const Input& input, bool salvage) {
    if (const auto text = svg_text(input))
        return open_svg(*text, input.path, salvage);
    return open_vips(input, salvage);
}

}  // namespace
}  // namespace epaper

extern "C" epaper::OpenDecoder* const epaper_entry = epaper::open_other;
