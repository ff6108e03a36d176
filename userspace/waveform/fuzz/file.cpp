// SPDX-License-Identifier: LGPL-2.1-or-later
// Whatever decodes must survive being written and read again, and must be describable.
#include <cstdlib>

#include "waveform/describe.h"
#include "waveform/duration.h"
#include "waveform/file.h"
#include "waveform/tests/sample.h"

namespace {

using namespace epaper::waveform;

void try_file(const Bytes& bytes) {
    File file;
    try {
        file = decode(bytes);
    } catch (const Refused&) {
        return;
    }
    state_durations(file, epaper::info(file.controller).gates);
    if (decode(encode(file)) != file || describe(file).empty())
        std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try_file({data, data + size});
    if (size == 0)
        return 0;

    // Chance never hits the checksum, so also take the input as edits to a valid file.
    const auto controller = sampled.at(data[0] % sampled.size());
    auto bytes = encode(
        {controller,
         {sample(controller, epaper::Mode::partial), sample(controller, epaper::Mode::grey)}});
    for (std::size_t i = 1; i + 2 < size; i += 3)
        bytes[(data[i] * 256U + data[i + 1]) % bytes.size()] = data[i + 2];
    seal(bytes);
    try_file(bytes);
    return 0;
}
