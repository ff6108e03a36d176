// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/describe.h"

#include "waveform/duration.h"
#include "waveform/lut.h"
#include "waveform/voltages.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace epaper::waveform {
namespace {

class Description {
public:
    Description(Controller controller, const Record& record)
        : format_(format_of(controller)),
          layout_(format_.layout_of(record)),
          record_(record),
          tracks_(tracks_of(format_, record)),
          voltages_(decode_voltages(controller, record.registers)) {}

    [[nodiscard]] std::string text() const {
        return heading() + planes() + voltages() + registers() + duration() + phases() + balance();
    }

private:
    [[nodiscard]] std::string heading() const {
        if (record_.min_celsius == INT8_MIN && record_.max_celsius == INT8_MAX)
            return fmt::format("\n{}\n", to_string(record_.mode));
        return fmt::format("\n{}, from {} to {} C{}\n", to_string(record_.mode),
                           int{record_.min_celsius}, int{record_.max_celsius},
                           record_.is_used() ? "" : " (the driver does not use it)");
    }

    /// How the RAM planes choose among the tables.
    [[nodiscard]] std::string planes() const {
        const auto& map = record_.grey_map;
        if (record_.mode == Mode::grey) {
            return fmt::format("  grey map: black {}, dark {}, light {}, white {}{}\n", map[0],
                               map[1], map[2], map[3],
                               record_.display_mode_2 ? "; display mode 2" : "");
        }
        if (!format_.layout_follows_mode())
            return "";
        return &layout_ == format_.layout ? "  display mode 1, three-colour layout\n"
                                          : "  display mode 2, black/white layout\n";
    }

    [[nodiscard]] std::string voltages() const {
        std::string text;
        for (const Setting& setting : format_.settings) {
            const auto value = setting.value;
            if (value != nullptr && value != &Voltages::end_option &&
                value != &Voltages::frame_rate && code_of(setting, record_.registers) &&
                voltages_.*value != 0)
                text += fmt::format(", {} {:g} V", setting.name, voltages_.*value / 1000.0);
        }
        return "  voltages:" + (text.empty() ? " from the panel's OTP" : text.substr(1)) + "\n";
    }

    [[nodiscard]] std::string registers() const {
        std::string text;
        for (const auto& [code, parameters] : record_.registers)
            text += fmt::format(",{:02x}={:02x}", code, fmt::join(parameters, ""));
        return text.empty() ? "" : "  registers: " + text.substr(1) + "\n";
    }

    [[nodiscard]] std::string duration() const {
        const auto time = duration_of(format_, record_, info(format_.controller).gates);
        // The stated time knows the panel's height, on which such a rate may depend.
        if (format_.millihertz != nullptr && record_.duration_ms != 0) {
            return fmt::format("  duration: {} frames, {:.2f} s at {:.0f} Hz\n", time.frames,
                               record_.duration_ms / 1e3, 1e3 * time.frames / record_.duration_ms);
        }
        const auto doubt =
            time.undocumented_code
                ? fmt::format(" (assumed: rate code {} is undocumented)", *time.undocumented_code)
                : "";
        return fmt::format("  duration: {} frames, {:.2f} s at {:g} Hz{}\n", time.frames,
                           time.ms() / 1e3, time.millihertz / 1e3, doubt);
    }

    /// A table for each set of tracks that share their timing.
    [[nodiscard]] std::string phases() const {
        std::string text;
        for (const auto& track : tracks_) {
            const auto& first = *std::ranges::find(tracks_, track.timing, &Track::timing);
            if (&first == &track && !track.timing.empty())
                text += phase_table(track.timing);
        }
        return text;
    }

    [[nodiscard]] std::string phase_table(const std::vector<Timing>& timing) const {
        std::vector<std::string> rows{"  phase frames  runs"};
        for (const auto& step : timing)
            rows.push_back(
                fmt::format("  {:4}{}{:7}{:6}", step.group, step.phase, step.frames, step.runs));

        for (const auto& track : tracks_) {
            if (track.timing != timing)
                continue;
            auto row = rows.begin();
            *row += fmt::format("{:>7}", track.output.name);
            for (const auto level : track.levels)
                *++row += fmt::format("{:>7}", level_name(track, level));
        }

        std::string text;
        for (const auto& row : rows)
            text += row + "\n";
        return text;
    }

    [[nodiscard]] std::string_view level_name(const Track& track, Level level) const {
        if (track.drives_vcom() && level == Level::second_high)
            return "float";
        return format_.level_names.at(static_cast<std::size_t>(level));
    }

    /// In millivolt-frames, leaving out the constant part of VCOM.
    [[nodiscard]] int drive(const Track& track) const {
        const int second = track.drives_vcom() ? 0 : voltages_.second_high;
        return track.frames_at(Level::high) * voltages_.high +
               track.frames_at(Level::low) * voltages_.low +
               track.frames_at(Level::second_high) * second;
    }

    /// The ink lies between its source line and VCOM, so it sees the difference.
    [[nodiscard]] std::string balance() const {
        const auto vcom_track = std::ranges::find_if(tracks_, &Track::drives_vcom);
        const int vcom = vcom_track == tracks_.end() ? 0 : drive(*vcom_track);
        const auto line = [](std::string_view label, int millivolt_frames) {
            return fmt::format("    {}: {}\n", label,
                               millivolt_frames == 0
                                   ? "balanced"
                                   : fmt::format("{:+g}", millivolt_frames / 1000.0));
        };

        auto text = fmt::format("  DC balance, in volts x frames{}:\n",
                                record_.registers.empty() ? ", assuming the reset voltages" : "");
        int there_and_back = 0;
        for (const auto& track : tracks_) {
            if (track.drives_pixels())
                text += line(track.output.name, drive(track) - vcom);
            if (track.output.drives == Output::Drives::changing_pixels)
                there_and_back += drive(track) - vcom;
        }
        // A differential waveform pushes one way, and takes that back when the pixel returns.
        if (record_.mode == Mode::partial)
            text += line("black to white and back", there_and_back);
        return text;
    }

    const Format& format_;
    const Layout& layout_;
    const Record& record_;
    std::vector<Track> tracks_;
    Voltages voltages_;
};

}  // namespace

std::string describe(const File& waveform) {
    auto text = fmt::format("controller: {}\n", to_string(waveform.controller));
    for (const auto& record : waveform.records)
        text += Description(waveform.controller, record).text();
    return text;
}

}  // namespace epaper::waveform
