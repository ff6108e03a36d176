// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/conflicts.h"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace epaper::setup {
namespace {

/// What one of Raspberry Pi's overlays takes unless its parameters say otherwise.
struct KnownOverlay {
    /// Patterns of names.
    std::string_view names;
    /// GPIOs. One that a parameter moves has that parameter's name before it.
    std::string_view pins;
    /// Chip selects of spi0.
    std::string_view selects{};
};

// The first row that fits counts. Pins that only some boards of a row take are left out.
// clang-format off
constexpr auto known_overlays = std::to_array<KnownOverlay>({
    // Displays
    {"adafruit-st7735r adafruit18", "dc_pin=24 reset_pin=25 led_pin=18", "0"},
    {"fbtft mipi-dbi-spi sainsmart18 sh1106-spi ssd13*-spi watterott-display", "", "0"},
    {"gc9a01", "18 25 27", "0"},
    {"hy28*", "17 ledgpio=18 resetgpio=25", "0 1"},
    {"media-center mz61581 pitft*-resistive", "25", "0 1"},
    {"minipitft13 pitft22 pitft28-capacitive pifacedigital", "25", "0"},
    {"papirus", "14 15 23 24 25", "0"},
    {"piscreen piscreen2r", "17 22 24 25", "0 1"},
    {"rpi-display tinylcd35", "", "0"},
    {"dpi18* dpi24 vga666 vc4-kms-dpi-* vc4-kms-kippah-* vc4-kms-vga666", "7 8 9 17"},
    {"cutiepi-panel", "12 20 21 22 23 26"},
    {"hdmi-backlight-hwhack-gpio", "gpio_pin=17"},
    {"goodix", "interrupt=4 reset=17"},
    // Other devices on SPI
    {"at86rf233", "interrupt=23 reset=24 sleep=25", "0"},
    {"enc28j60 w5500", "int_pin=25", "0"},
    {"maxtherm sc16is752-spi0 si446x-spi0 waveshare-can-fd-hat-* seeed-can-fd-hat-*", "", "0"},
    {"mcp2515 mcp2515-can0 mcp251xfd", "interrupt=25", "0"},
    {"mcp2515-can1", "interrupt=25", "1"},
    {"qca7000", "int_pin=23", "0"},
    {"ads7846 tpm-slb9670", "", "1"},
    // Sound, over I2S
    {"cirrus-wm5102 pisound", "17 18 19 20 21", "0"},
    {"allo-digione hifiberry-amp100 hifiberry-amp3 merus-amp audioinjector-isolated-soundcard",
     "17 18 19 20 21"},
    {"audioinjector-addons ghost-amp iqaudio-dacplus rpi-digiampplus", "18 19 20 21 22"},
    {"chipdip-dac", "18 19 20 21 24 27"},
    {"allo-* audioinjector-* dionaudio-* hifiberry-* iqaudio-* justboom-* pifi-* *-soundcard "
     "*-audio *-dac *-codec adau7002-simple max98357a rpi-codeczero rpi-dac* akkordion-* "
     "audiosense-pi dacberry400 draws i-sabre-q2m pibell",
     "18 19 20 21"},
    // Single pins and further buses
    {"gpio-ir gpio-ir-tx pwm-ir-tx", "gpio_pin=18"},
    {"pps-gpio", "gpiopin=18"},
    {"pwm", "pin=18"},
    {"pwm-2chan", "pin=18 pin2=19"},
    {"dht11 w1-gpio w1-gpio-pullup", "gpiopin=4"},
    {"gpio-fan", "gpiopin=12"},
    {"gpio-poweroff", "gpiopin=26"},
    {"gpio-shutdown", "gpio_pin=3"},
    {"gpio-key", "gpio=3"},
    {"gpio-led", "gpio=19"},
    {"camera-mux-4port", "4 17 18"},
    {"rotary-encoder", "pin_a=4 pin_b=17"},
    {"i2c-gpio i2c-rtc-gpio", "i2c_gpio_sda=23 i2c_gpio_scl=24"},
    {"spi1-1cs", "cs0_pin=18 19 20 21"},
    {"spi1-2cs", "cs0_pin=18 cs1_pin=17 19 20 21"},
    {"spi1-3cs", "cs0_pin=18 cs1_pin=17 cs2_pin=16 19 20 21"},
});
// clang-format on

/// How overlays usually name a parameter that is a GPIO.
constexpr std::string_view pin_parameters = "*pin *gpio interrupt penirq";
constexpr std::array usual_selects{8, 7};
constexpr std::array spi0_pins{9, 10, 11};

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    for (std::size_t at = 0; at < text.size(); at += words.back().size() + 1)
        words.emplace_back(text.substr(at, text.find(' ', at) - at));
    return words;
}

bool fits(std::string_view patterns, const std::string& name) {
    return std::ranges::any_of(words_of(patterns), [&](const std::string& pattern) {
        return fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
    });
}

/// -1 if it is none.
int number_in(std::string_view text) {
    int number = -1;
    const auto* const last = text.data() + text.size();
    return std::from_chars(text.data(), last, number).ptr == last ? number : -1;
}

/// The panel's needs, held against each overlay in turn.
class Judge {
public:
    Judge(const Config& config, const overlay::Spec& spec)
        : config_(config), spec_(spec), on_spi0_(spec.on_pi_bus("spi0")) {
        for (const auto& [option, pin] : spec.pin_uses()) {
            // Another bus gets its chip selects from an overlay such as spi1-1cs.
            if (pin.controller == spec.gpio && (on_spi0_ || option != "--cs-gpio"))
                pins_[pin.line] = fmt::format("the panel's {} pin", option);
        }
        if (!on_spi0_)
            return;
        for (const int pin : spi0_pins)
            pins_[pin] = "part of the panel's SPI bus";
    }

    void judge(const LoadedOverlay& overlay) {
        ours_is_loaded_ |= overlay.name == "epaper";
        for (const Parameter& parameter : overlay.parameters) {
            // Our overlay switches the bus on, whatever came before it.
            if (on_spi0_ && ours_is_loaded_ && parameter.name == "spi" &&
                fits("off false no n 0 disabled", parameter.value))
                drop(overlay, parameter);
        }
        if (fits("spi0-?cs spi0-cs", overlay.name))
            judge_selects(overlay);
        else if (overlay.setting != nullptr && overlay.name != "epaper")
            judge_device(overlay);
    }

    Conflicts conflicts;
    std::vector<const Setting*> to_disable;

private:
    void judge_selects(const LoadedOverlay& overlay) {
        if (!on_spi0_)
            return;
        if (const int count = number_in(overlay.name.substr(5, 1));
            count >= 0 && count <= spec_.chip_select)
            to_disable.push_back(overlay.setting);
        for (const Parameter& parameter : overlay.parameters) {
            if (!fits("cs[01]_pin", parameter.name))
                continue;
            const int select = parameter.name[2] - '0';
            const int pin = number_in(parameter.value);
            if (pin != usual_selects.at(select) &&
                (select == spec_.chip_select || pins_.contains(pin)))
                drop(overlay, parameter);
        }
    }

    /// Comments the parameter's line out, unless other settings would go with it.
    void drop(const LoadedOverlay& overlay, const Parameter& parameter) {
        const Setting& setting = *parameter.setting;
        const auto is_bystander = [&](const Parameter& other) {
            return other.setting == &setting && !fits("spi cs[01]_pin no_miso", other.name);
        };
        const bool loads_a_device = setting.key == "dtoverlay" && !fits("spi0-*", overlay.name);
        if (loads_a_device || std::ranges::any_of(overlay.parameters, is_bystander))
            report(
                setting, true,
                fmt::format("{}={} takes the panel's bus away", parameter.name, parameter.value));
        else
            to_disable.push_back(&setting);
    }

    void judge_device(const LoadedOverlay& overlay) {
        const auto* const row = std::ranges::find_if(
            known_overlays,
            [&](const KnownOverlay& known) { return fits(known.names, overlay.name); });
        const bool is_known = row != known_overlays.end();
        // By the parameter that moves it, or else by its number.
        std::map<std::string, int> pins;
        std::vector<std::string> selects;
        if (is_known) {
            for (const auto& word : words_of(row->pins))
                pins[word.substr(0, word.find('='))] = number_in(word.substr(word.find('=') + 1));
            for (const auto& select : words_of(row->selects))
                selects.push_back("spi0-" + select);
        }
        bool select_is_named = false;
        for (const auto& [name, value, setting] : overlay.parameters) {
            if (pins.contains(name) || fits(pin_parameters, name)) {
                pins[name] = number_in(value);
            } else if (fits("spi[0-9]-[0-9]*", name)) {
                selects = {name.substr(0, 6)};
                select_is_named = true;
            } else if (name == "cs" && !selects.empty()) {
                selects = {"spi0-" + value};
            }
        }

        if (std::ranges::count(selects, fmt::format("{}-{}", spec_.bus, spec_.chip_select)) != 0) {
            report(*overlay.setting, is_known || select_is_named,
                   fmt::format("dtoverlay={} takes {}.{}, the panel's chip select", overlay.name,
                               spec_.bus, spec_.chip_select));
        }
        for (const auto& [name, pin] : pins) {
            if (const auto use = pins_.find(pin); use != pins_.end())
                report(*overlay.setting, is_known,
                       fmt::format("dtoverlay={} takes GPIO {}, which is {}", overlay.name, pin,
                                   use->second));
        }
    }

    void report(const Setting& setting, bool is_known, const std::string& what) {
        const bool always = setting.applies == Applies::always;
        auto& list = is_known && always ? conflicts.certain : conflicts.possible;
        list.push_back(fmt::format("{}: {}{}{}.", config_.place(setting),
                                   is_known ? "" : "it seems that ", what,
                                   always ? "" : ", wherever the filter above it holds"));
    }

    const Config& config_;
    const overlay::Spec& spec_;
    const bool on_spi0_;
    /// What each GPIO is to the panel.
    std::map<int, std::string> pins_;
    bool ours_is_loaded_ = false;
};

}  // namespace

Conflicts resolve_conflicts(Config& config, const overlay::Spec& spec) {
    // The parameters below a disabled overlay fall to the one above it, so look again.
    for (;;) {
        Judge judge(config, spec);
        for (const LoadedOverlay& overlay : config.overlays())
            judge.judge(overlay);
        if (judge.to_disable.empty())
            return judge.conflicts;
        config.disable(judge.to_disable);
    }
}

}  // namespace epaper::setup
