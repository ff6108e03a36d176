// SPDX-License-Identifier: LGPL-2.1-or-later
// JPEG and PNG files, which are decoded in the caller's process.
#include "common/error.h"
#include "picture/jpeg.h"
#include "picture/png_file.h"
#include "picture/profile.h"
#include "picture/resample.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace epaper;
    const Input input{.bytes = {reinterpret_cast<const char*>(data), size}};
    try {
        const auto decoder = (is_png(input.bytes) ? open_png : open_jpeg)(input, size % 2 != 0);
        if (decoder->header().size.area() > 10'000)
            return -1;
        bool placed = false;
        Picture picture = collect(*decoder, {{8, 8}, {8, 8}}, placed);
        Profile(decoder->header().profile, Profile::Pixels::GreyOrRgb).to_srgb(picture.pixels);
    } catch (const Error&) {
        // Refusal is the right answer to most inputs.
    }
    return 0;
}
