// SPDX-License-Identifier: LGPL-2.1-or-later
// Any text is either refused, or gives a file that decodes to what was built.
#include <algorithm>
#include <cstdlib>

#include "waveform/assemble.h"
#include "waveform/duration.h"
#include "waveform/file.h"

namespace {

using namespace epaper::waveform;

constexpr std::size_t most_tables = 6;

void try_tables(epaper::Controller controller, const std::vector<Table>& tables) {
    std::vector<std::string> all;
    for (std::size_t i = 1; i <= std::min(tables.size(), most_tables); ++i)
        all.push_back(std::to_string(i));

    File file{controller};
    Bytes bytes;
    try {
        file.records.push_back(assemble(controller, epaper::Mode::grey, tables, all));
        state_durations(file, epaper::info(controller).gates);
        bytes = encode(file);
    } catch (const Refused&) {
        return;
    }
    if (decode(bytes) != file)
        std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::vector<Table> tables;
    try {
        tables = read_tables(std::string(data, data + size));
    } catch (const Refused&) {
        return 0;
    }
    if (tables.empty() || list_tables(tables).empty())
        std::abort();
    for (const auto& format : formats())
        try_tables(format.controller, tables);
    return 0;
}
