// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/error.h"
#include "picture/bmp.h"
#include "picture/resample.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string file(reinterpret_cast<const char*>(data), size);
    // Small dimensions keep runs quick, and the signature saves the fuzzer from finding it.
    if (file.size() >= 26) {
        file.replace(0, 2, "BM");
        file.replace(15, 3, 3, '\0');
        file.replace(19, 3, 3, '\0');
        file.replace(23, 3, 3, file[25] & 0x80 ? '\xff' : '\0');
        if (file[14] == 12)
            file[20] = 3;
    }
    try {
        const epaper::Input input{.bytes = file};
        bool placed = false;
        epaper::collect(*epaper::open_bmp(input, false), {{8, 8}, {8, 8}}, placed);
    } catch (const epaper::Error&) {
        // Refusal is the right answer to most inputs.
    }
    return 0;
}
