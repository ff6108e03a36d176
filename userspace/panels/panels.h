// SPDX-License-Identifier: LGPL-2.1-or-later
// The glass that userspace knows. The driver has a table of its own.
#pragma once

#include "panels/inks.h"

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace epaper {

/// The makers of the last four have not published them, so they go by their glass.
enum class Controller : std::uint8_t {
    ssd1680,
    ssd1681,
    ssd1683,
    ssd1677,
    uc8179,
    uc8151,
    uc8176,
    uc8253,
    uc8276,
    uc8159,
    acep,
    spectra6,
    spectra6_dual,
    bwry,
};
enum class Mode : std::uint8_t { full, fast, partial, grey };

/// `optional`: the sequence is known but unproven on this glass, so the user must ask for it.
enum class Support : std::uint8_t { none, optional, standard };

/// Those with a compatible of their own, for bare and fallback use, and with waveform files.
inline constexpr std::array bare_controllers{Controller::ssd1680, Controller::ssd1681,
                                             Controller::ssd1683, Controller::ssd1677,
                                             Controller::uc8179};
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
};

/// A waveform that the glass maker stored in OTP. One with a duration but no support is not
/// offered by us, though another driver runs it on this glass or its twin.
struct Waveform {
    Support support = Support::none;
    int ms = 0;    ///< nominal duration at room temperature
    int slot = 0;  ///< the forced temperature that selects it, or 0 if something else does
};

/// For black, dark, light and white: 2 x (bit in RAM 26 or 10) + (bit in RAM 24 or 13).
/// UC8179 values are for the polarity in which 1 is white.
using GreyCodes = std::array<std::uint8_t, 4>;

struct Panel {
    std::string_view name;
    std::string_view vendor = "gooddisplay";
    Controller controller = Controller::ssd1680;
    int width = 0;   ///< sources
    int height = 0;  ///< gates
    double width_mm = 0;
    double height_mm = 0;
    Inks inks = inks::black_white;
    int source_offset = 0;  ///< the source pin of the first column
    bool x_reversed = false;
    bool y_reversed = false;
    int gate_order = 0;          ///< the GD and SM bits of Solomon command 01 that suit its gates
    std::string_view presets{};  ///< what OTP puts in registers at a reset: "21:0080 50:87"
    int max_celsius = 50;        ///< the top of its rated range
    int full_ms = 0;             ///< the usual time; the driver's figure is the longest
    Waveform fast{};
    Waveform partial{};
    Waveform grey{};
    GreyCodes grey_codes{};
    std::string_view sold_as{};  ///< a retail module of this format; empty if none is known
    std::string_view evidence{};
    std::string_view recording{};  ///< the folder with its seller's traffic, if it has its own

    [[nodiscard]] bool coloured() const { return inks != inks::black_white; }
    [[nodiscard]] Waveform waveform(Mode mode) const;
    /// "vendor,name"
    [[nodiscard]] std::string compatible() const;
    /// The modes with this level of support, as sysfs spells them: "full fast partial".
    [[nodiscard]] std::string modes(Support support = Support::standard) const;
};

std::span<const Panel> panels();
/// Takes a name or a compatible in either letter case. Null if there is no such panel.
const Panel* find_panel(std::string_view name);

const ControllerInfo& info(Controller controller);
/// Whether it is one of bare_controllers.
bool has_bare_form(Controller controller);
/// "solomon,ssd1680". Only for a controller with a bare form.
std::string compatible(Controller controller);
/// Takes a name or a compatible of one of bare_controllers, in either letter case.
std::optional<Controller> find_controller(std::string_view name);

std::string_view to_string(Controller controller);
std::string_view to_string(Mode mode);

}  // namespace epaper
