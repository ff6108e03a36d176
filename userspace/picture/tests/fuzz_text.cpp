// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/error.h"
#include "picture/text.h"

// The module must be loaded before the run, for the fuzzer to see into it.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    epaper::render_text("a", {16, 16});
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        epaper::render_text({reinterpret_cast<const char*>(data), size}, {96, 48},
                            {.size = 8, .wrap = size % 2 != 0});
    } catch (const epaper::Error&) {
        // Refusal is the right answer to most inputs.
    }
    return 0;
}
