// SPDX-License-Identifier: GPL-2.0-only
// The glass that userspace knows. The driver has a table of its own.
#pragma once

#include <epaper/inks.h>

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace epaper {

enum class Controller : std::uint8_t { ssd1680, ssd1681, ssd1683, ssd1677, uc8179 };
enum class Mode : std::uint8_t { full, fast, partial, grey };

/// `optional`: the sequence is known but unproven on this glass, so the user must ask for it.
enum class Support : std::uint8_t { none, optional, standard };

inline constexpr std::array all_controllers{Controller::ssd1680, Controller::ssd1681,
                                            Controller::ssd1683, Controller::ssd1677,
                                            Controller::uc8179};
inline constexpr std::array all_modes{Mode::full, Mode::fast, Mode::partial, Mode::grey};

struct ControllerInfo {
    std::string_view name;
    std::string_view vendor;
    int sources;  ///< RAM width in pixels
    int gates;    ///< RAM height
    bool busy_high;
    std::uint32_t write_hz;
    std::uint32_t read_hz;
};

/// A waveform that the glass maker stored in OTP.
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
    bool y_reversed = false;
    int full_ms = 0;
    Waveform fast{};
    Waveform partial{};
    Waveform grey{};
    GreyCodes grey_codes{};
    std::string_view sold_as{};  ///< a retail module of this format; empty if none is known
    std::string_view evidence{};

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
/// "solomon,ssd1680"
std::string compatible(Controller controller);
/// Takes a name or a compatible in either letter case.
std::optional<Controller> find_controller(std::string_view name);

std::string_view to_string(Controller controller);
std::string_view to_string(Mode mode);

}  // namespace epaper
