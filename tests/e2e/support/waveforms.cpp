// SPDX-License-Identifier: GPL-2.0-only
#include "support/waveforms.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "common/file.h"
#include "support/made_up.h"
#include "waveform/duration.h"
#include "waveform/recipe.h"

namespace epaper::e2e {
namespace {

using waveform::Bytes;

Group group_for(Mode mode, const GreyCodes& grey_map) {
    Group group{{12, 3, 2, 7}, {kToBlack, kViaBlackToWhite, kToBlack, kViaBlackToWhite}};
    if (mode == Mode::full)
        group.frames = {60, 20, 20, 20};  // The simulator calls it fast up to 2 s.
    if (mode == Mode::partial)
        group.levels = {0, kToWhite, kToBlack, 0};
    if (mode == Mode::grey) {
        constexpr std::array by_level{kToBlack, kViaBlackToDark, kViaBlackToLight,
                                      kViaBlackToWhite};
        for (std::size_t level = 0; level < by_level.size(); ++level)
            group.levels.at(grey_map[level]) = by_level[level];
    }
    return group;
}

std::string firmware_path(const std::string& name) {
    const char* folder = std::getenv("EPAPER_FIRMWARE");
    if (!folder)
        throw Error(Exit::Usage, "EPAPER_FIRMWARE is not set; run this under scripts/vm");
    return std::string(folder) + "/" + name;
}

}  // namespace

waveform::Record made_up_waveform(Controller controller, Mode mode, GreyCodes grey_map,
                                  bool coloured) {
    waveform::Record record{.mode = mode, .lut = Bytes(waveform::format_of(controller).lut_size())};
    Group group = group_for(mode, grey_map);
    group.coloured = coloured;
    if (mode == Mode::grey)
        record.grey_map = grey_map;
    if (!made_up_solomon(record, controller, group) &&
        !made_up_ultrachip(record, controller, group))
        throw Error(Exit::Unsupported, "no table is made up for " + std::string(controller.name));
    return record;
}

waveform::File made_up_file(const Panel& panel) {
    waveform::File file{panel.controller};
    for (const Mode mode : all_modes) {
        if (!panel.waveform(mode).from_file || panel.waveform(mode).support == Support::none)
            continue;
        const auto recipe = std::ranges::find_if(waveform::recipes(), [&](const auto& known) {
            return known.panel == panel.name && known.has(mode);
        });
        if (recipe == waveform::recipes().end())
            throw Error(Exit::Unsupported,
                        std::string(panel.name) + " has a mode without a recipe");
        auto record = recipe->without_tables(mode);
        auto made_up = made_up_waveform(panel.controller, mode, record.grey_map, panel.coloured());
        record.lut = std::move(made_up.lut);
        record.registers.merge(made_up.registers);
        file.records.push_back(std::move(record));
    }
    if (!file.records.empty())
        waveform::state_durations(file, panel.height);
    return file;
}

std::unique_ptr<FirmwareFile> install_made_up_file(const Panel& panel) {
    const auto name = "epaper/" + std::string(panel.name) + ".bin";
    const auto file = made_up_file(panel);
    if (file.records.empty() || ::access(firmware_path(name).c_str(), F_OK) == 0)
        return nullptr;
    return std::make_unique<FirmwareFile>(name, waveform::encode(file));
}

FirmwareFile::FirmwareFile(const std::string& name, const Bytes& content)
    : path_(firmware_path(name)) {
    write_file(path_, std::string(content.begin(), content.end()));
}

FirmwareFile::~FirmwareFile() {
    ::unlink(path_.c_str());
}

}  // namespace epaper::e2e
