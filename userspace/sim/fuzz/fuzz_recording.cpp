// SPDX-License-Identifier: LGPL-2.1-or-later
// Parses a recording and plays it, so that the model meets nonsense too.
#include "common/error.h"

#include "recording/replay.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace epaper::sim;
    try {
        const std::string_view text(reinterpret_cast<const char*>(data), size);
        const Recording recording = parse_recording(text, "input");
        const epaper::Panel& panel = recording.spec.panel;
        replay(recording, [&](const std::string&) { return Picture(panel.width, panel.height); });
    } catch (const epaper::Error&) {
        // Refusal is the right answer to most inputs.
    }
    return 0;
}
