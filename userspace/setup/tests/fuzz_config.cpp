// SPDX-License-Identifier: LGPL-2.1-or-later
// Any boot files are either refused, or end up loading the overlay once, stay so, and can be
// undone. A form feed starts the next file, and the files after config.txt are named 1, 2 and so
// on.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>

#include "common/error.h"
#include "setup/conflicts.h"
#include "setup/record.h"

namespace {

using namespace epaper;
using namespace epaper::setup;
using Files = std::map<std::string, std::string>;

void require(bool condition) {
    if (!condition)
        std::abort();
}

Config config_of(const Files& files) {
    return {ConfigText(files.at("config.txt"), "config.txt"), [&](const std::string& name) {
                return files.contains(name) ? std::optional(ConfigText(files.at(name), name))
                                            : std::nullopt;
            }};
}

Files saved(const Config& config, Files files) {
    for (const auto& file : config.files())
        files[file.path()] = file.bytes();
    return files;
}

Files set_up(const Files& files) {
    overlay::Spec spec{.panel = find_panel("epd7in3e")};
    overlay::apply_board(spec, "waveshare-hat-rev2.3");
    auto config = config_of(files);
    config.load_once(config.has_heading());
    resolve_conflicts(config, spec);
    return saved(config, files);
}

void try_files(const Files& before) {
    const Files after = set_up(before);
    auto config = config_of(after);
    const auto overlays = config.overlays();
    require(std::ranges::count(overlays, "epaper", &LoadedOverlay::name) == 1);
    require(std::ranges::find(overlays, "epaper", &LoadedOverlay::name)->setting->applies ==
            Applies::always);
    require(set_up(after) == after);

    config.undo(true);
    const auto is_marked = [](const auto& file) {
        return file.second.find("by epaperctl setup") != std::string::npos;
    };
    require(std::ranges::any_of(before, is_marked) || saved(config, after) == before);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string input(data, data + size);
    read_back(input);
    const auto record = Record::parse(input).text();
    require(Record::parse(record).text() == record);

    Files files;
    for (std::size_t at = 0, end = 0; at <= size; at = end + 1) {
        end = std::min(input.find('\f', at), size);
        files.emplace(files.empty() ? "config.txt" : std::to_string(files.size()),
                      input.substr(at, end - at));
    }
    try {
        try_files(files);
    } catch (const Error&) {
        // It is not text, or it has too many lines.
    }
    return 0;
}
