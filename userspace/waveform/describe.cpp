// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/waveform/describe.h"

#include "epaper/waveform/lut.h"
#include "epaper/waveform/voltages.h"

#include <fmt/core.h>

#include <algorithm>

namespace epaper::waveform {
namespace {

/// The one Solomon frame-rate code whose meaning is known, from other drivers' measured times.
constexpr int solomon_50_hz = 2;

/// The datasheets' names for levels and tracks, indexed as in lut.h.
struct Names {
    std::array<std::string_view, 4> levels;
    std::array<std::string_view, uc8179_tables> tracks;
    /// What level 3 does to VCOM.
    std::string_view fourth_vcom_level;
    /// The track that turns black white; the next one turns white black.
    std::size_t to_white;
};

constexpr Names solomon_names{
    {"0", "VSH1", "VSL", "VSH2"}, {"LUT0", "LUT1", "LUT2", "LUT3", "VCOM"}, "n/a", 1};
constexpr Names uc8179_names{
    {"0", "VDH", "VDL", "VDHR"}, {"VCOM", "WW", "KW", "WK", "KK", "border"}, "float", 2};

class Description {
public:
    Description(Controller controller, const Record& record)
        : controller_(controller),
          record_(record),
          names_(controller == Controller::uc8179 ? uc8179_names : solomon_names),
          tracks_(unpack(controller, record.lut)),
          voltages_(record.voltages.empty() ? Voltages{}
                                            : decode_voltages(controller, record.voltages)) {}

    [[nodiscard]] std::string text() const {
        const auto head = fmt::format("\n{}\n{}{}", to_string(record_.mode), grey(), voltages());
        if (tracks_.empty())
            return head + "  phases, duration and DC balance: unknown for this controller\n";
        return head + duration() + phases() + balance();
    }

private:
    [[nodiscard]] std::string grey() const {
        if (record_.mode != Mode::grey)
            return "";
        const auto& map = record_.grey_map;
        return fmt::format("  grey map: black {}, dark {}, light {}, white {}{}\n", map[0], map[1],
                           map[2], map[3], record_.display_mode_2 ? "; display mode 2" : "");
    }

    [[nodiscard]] std::string voltages() const {
        if (record_.voltages.empty())
            return "  voltages: from the panel's OTP\n";
        const auto item = [](std::string_view label, int millivolts) {
            return fmt::format("{} {:g} V", label, millivolts / 1000.0);
        };
        auto second = item(names_.levels[3], voltages_.second_high) + ", ";
        if (voltages_.second_high == 0 || controller_ == Controller::uc8179)
            second.clear();
        return fmt::format("  voltages: {}, {}, {}{}, {}\n", item("VGH", voltages_.gate),
                           item(names_.levels[1], voltages_.high), second,
                           item(names_.levels[2], voltages_.low), item("VCOM", voltages_.vcom));
    }

    [[nodiscard]] std::string duration() const {
        const int frames = total_frames(tracks_);
        const int rate = controller_ == Controller::uc8179 ? voltages_.frame_rate : 50;
        const auto text = fmt::format("  duration: {} frames, {:.2f} s at {} Hz", frames,
                                      static_cast<double>(frames) / rate, rate);
        if (controller_ != Controller::uc8179) {
            for (const auto& step : tracks_.front().timing) {
                const int code = solomon_rate_code(controller_, record_.lut, step.group);
                if (code != solomon_50_hz)
                    return text + fmt::format(" (assumed: rate code {} is undocumented)\n", code);
            }
        }
        return text + "\n";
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

        for (std::size_t i = 0; i < tracks_.size(); ++i) {
            const auto& track = tracks_[i];
            if (track.timing != timing)
                continue;
            auto row = rows.begin();
            *row += fmt::format("{:>7}", names_.tracks.at(i));
            for (const auto level : track.levels)
                *++row += fmt::format("{:>7}", level_name(track, level));
        }

        std::string text;
        for (const auto& row : rows)
            text += row + "\n";
        return text;
    }

    [[nodiscard]] std::string_view level_name(const Track& track, Level level) const {
        if (track.drives == Track::Drives::vcom && level == Level::second_high)
            return names_.fourth_vcom_level;
        return names_.levels.at(static_cast<std::size_t>(level));
    }

    /// In millivolt-frames, leaving out the constant part of VCOM.
    [[nodiscard]] int drive(const Track& track) const {
        const int second = track.drives == Track::Drives::vcom ? 0 : voltages_.second_high;
        return track.frames_at(Level::high) * voltages_.high +
               track.frames_at(Level::low) * voltages_.low +
               track.frames_at(Level::second_high) * second;
    }

    /// The ink lies between its source line and VCOM, so it sees the difference.
    [[nodiscard]] std::string balance() const {
        const int vcom = drive(*std::ranges::find(tracks_, Track::Drives::vcom, &Track::drives));
        const auto net = [&](std::size_t i) { return drive(tracks_[i]) - vcom; };
        const auto line = [](std::string_view label, int millivolt_frames) {
            return fmt::format("    {}: {}\n", label,
                               millivolt_frames == 0
                                   ? "balanced"
                                   : fmt::format("{:+g}", millivolt_frames / 1000.0));
        };

        auto text = fmt::format("  DC balance, in volts x frames{}:\n",
                                record_.voltages.empty() ? ", assuming the reset voltages" : "");
        for (std::size_t i = 0; i < tracks_.size(); ++i) {
            if (tracks_[i].drives == Track::Drives::pixels)
                text += line(names_.tracks.at(i), net(i));
        }
        // A differential waveform pushes one way, and takes that back when the pixel returns.
        if (record_.mode == Mode::partial)
            text +=
                line("black to white and back", net(names_.to_white) + net(names_.to_white + 1));
        return text;
    }

    Controller controller_;
    Record record_;
    Names names_;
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
