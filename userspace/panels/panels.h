// SPDX-License-Identifier: LGPL-2.1-or-later
// The controllers and panels of userspace/catalogue, whose README explains the fields.
#pragma once

#include "panels/inks.h"

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace epaper {

/// A controller, by its name in the catalogue. info() tells what it can do.
struct Controller {
    std::string_view name;

    bool operator==(const Controller&) const = default;
};

enum class Mode : std::uint8_t { full, fast, partial, grey };

/// `optional`: the sequence is known but unproven on this glass, so the user must ask for it.
enum class Support : std::uint8_t { none, optional, standard };

inline constexpr std::array all_modes{Mode::full, Mode::fast, Mode::partial, Mode::grey};

struct ControllerInfo {
    std::string_view name;
    std::string_view vendor;
    int sources;  ///< RAM width in pixels
    int gates;    ///< RAM height
    bool busy_high;
    std::uint32_t write_hz;  ///< the highest clock that meets all the timings
    std::uint32_t read_hz;   ///< 0 if no source describes a read
    std::uint32_t board_hz;  ///< the highest that a board may ask for; the driver lowers it
    int chip_selects = 1;
    int greys = 4;  ///< the levels of its grey mode, where the glass has one

    bool fallback = false;  ///< it has a compatible of its own, which serves unlisted glass
    bool readable = false;
    bool waveform_files = false;
    // It takes the device-tree property of that name.
    bool external_sensor = false;
    bool source_offset = false;
    bool y_reversed = false;
    bool even_gates_first = false;
    /// The driver begins each picture from a reset, and sends the seller's list of commands.
    bool sellers_sequence = false;
    bool framed = false;  ///< it has no D/C line, and answers over MISO
    bool vcom = false;    ///< the device tree must give the glass's VCOM
};

/// The waveform of one mode, as a rule in the glass maker's OTP. One with a duration but no support
/// is not offered by us, though another driver runs it on this glass or its twin.
struct Waveform {
    Support support = Support::none;
    int typical_ms = 0;      ///< at room temperature; the driver reports a bound instead
    bool from_file = false;  ///< OTP lacks it, so it needs a waveform file
};

/// For black, dark, light and white: 2 x (bit in RAM 26 or 10) + (bit in RAM 24 or 13).
/// UC8179 values are for the polarity in which 1 is white.
using GreyCodes = std::array<std::uint8_t, 4>;

struct Panel {
    std::string_view name;
    std::string_view vendor{};
    Controller controller{};
    int width = 0;   ///< sources
    int height = 0;  ///< gates
    double width_mm = 0;
    double height_mm = 0;
    Inks inks = inks::black_white;
    Waveform full{};
    Waveform fast{};
    Waveform partial{};
    Waveform grey{};
    std::string_view sold_as{};  ///< a retail module of this format; empty if none is known
    std::string_view evidence{};

    [[nodiscard]] bool coloured() const { return inks != inks::black_white; }
    [[nodiscard]] Waveform waveform(Mode mode) const;
    /// "vendor,name"
    [[nodiscard]] std::string compatible() const;
    /// The modes with this level of support, as sysfs spells them: "full fast partial".
    [[nodiscard]] std::string modes(Support support = Support::standard) const;
};

/// Sorted by name.
std::span<const Panel> panels();
/// Takes a name or a compatible in either letter case. Null if there is no such panel.
const Panel* find_panel(std::string_view name);

/// The levels of that panel's grey mode. Unlisted glass has four.
int grey_levels(std::string_view panel);

std::span<const ControllerInfo> controllers();
/// Throws std::invalid_argument for a name that the catalogue lacks.
const ControllerInfo& info(Controller controller);
/// "solomon,ssd1680". Only for a controller that is a fallback.
std::string compatible(Controller controller);
/// Takes a name or a compatible of a controller that is a fallback, in either letter case.
std::optional<Controller> find_controller(std::string_view name);

std::string_view to_string(Controller controller);
std::string_view to_string(Mode mode);

}  // namespace epaper
