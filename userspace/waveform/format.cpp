// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/format.h"

#include <algorithm>
#include <iterator>

#include "waveform/formats/families.h"

namespace epaper::waveform {

const Command* Format::command(std::uint8_t code) const {
    const auto found = std::ranges::find(commands, code, &Command::code);
    return found == commands.end() ? nullptr : &*found;
}

std::vector<Command> Format::tables() const {
    std::vector<Command> found;
    std::ranges::copy_if(commands, std::back_inserter(found), &Command::is_table);
    return found;
}

std::size_t Format::lut_size(bool with_optional) const {
    std::size_t size = 0;
    for (const Command& table : tables())
        size += with_optional || table.kind == Command::table ? table.size : 0;
    return size;
}

std::size_t Format::trailer_size() const {
    return static_cast<std::size_t>(std::ranges::count(settings, true, &Setting::follows_table));
}

const Layout& Format::layout_of(const Record& record) const {
    const bool mode_2 = record.display_mode_2 || record.mode == Mode::partial;
    return mode_2 && mode_2_layout != nullptr ? *mode_2_layout : *layout;
}

std::span<const Format> formats() {
    static const auto all = [] {
        std::vector<Format> joined;
        for (const auto family : {solomon_formats(), ultrachip_formats()})
            std::ranges::copy(family, std::back_inserter(joined));
        return joined;
    }();
    return all;
}

const Format& format_of(Controller controller) {
    const auto format = std::ranges::find(formats(), controller, &Format::controller);
    if (format == formats().end()) {
        throw Refused("the driver takes no waveform file for the controller " +
                      std::string(to_string(controller)));
    }
    return *format;
}

}  // namespace epaper::waveform
