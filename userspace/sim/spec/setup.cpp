// SPDX-License-Identifier: LGPL-2.1-or-later
#include "spec/setup.h"

#include "panels/products.h"

#include <array>
#include <cmath>
#include <limits>

#include "simbus_uapi.h"

namespace epaper::sim {
namespace {

using Strings = std::vector<std::string>;

constexpr std::uint32_t kAnyNumber = std::numeric_limits<std::uint32_t>::max();
constexpr auto kNumberProperties =
    std::to_array<std::string_view>({"rotation", "reset-assert-us", "width-mm", "height-mm",
                                     "epaper-width", "epaper-height", "epaper-source-offset"});
constexpr auto kStringProperties =
    std::to_array<std::string_view>({"firmware-name", "epaper-colors", "epaper-thermal-zone"});
constexpr auto kFlagProperties = std::to_array<std::string_view>(
    {"epaper-y-reversed", "epaper-even-gates-first", "epaper-read-miso", "epaper-external-sensor",
     "epaper-busy-unreliable"});

double celsius(const Setting& setting) {
    return setting.as(-55.0, 127.0);
}

void choose_otp(PanelModel& panel, const Setting& setting) {
    PanelModel chosen = panel;
    chosen.fast = chosen.partial = chosen.grey = {};
    for (const std::string_view name : split(setting.value, '+')) {
        const auto keep = [&](Mode mode, epaper::Waveform& waveform) {
            if (name == to_string(mode))
                waveform = panel.waveform(mode);
            return name == to_string(mode) && waveform.support != Support::none;
        };
        if (name != "full" && !keep(Mode::fast, chosen.fast) &&
            !keep(Mode::partial, chosen.partial) && !keep(Mode::grey, chosen.grey)) {
            throw setting.bad("modes of this panel, joined by +");
        }
    }
    panel = chosen;
}

void describe_bare(Setup& setup, bool as_fallback) {
    const PanelModel& panel = setup.spec.panel;
    if (!info(panel.controller).fallback)
        throw Error(Exit::Usage, std::string(panel.name) + " has no bare or fallback compatible");
    setup.spi_id = to_string(panel.controller);
    setup.properties["compatible"] =
        as_fallback ? Strings{"acme,unknown-glass", compatible(panel.controller)}
                    : Strings{compatible(panel.controller)};
    setup.properties.emplace("epaper-width", static_cast<std::uint32_t>(panel.width));
    setup.properties.emplace("epaper-height", static_cast<std::uint32_t>(panel.height));
    setup.properties.emplace("epaper-colors", Strings{to_string(panel.inks)});
    if (panel.y_reversed)
        setup.properties["epaper-y-reversed"];
    if (panel.gate_order != 0)
        setup.properties["epaper-even-gates-first"];
}

bool apply_glass(Setup& setup, const Setting& setting) {
    PanelModel& panel = setup.spec.panel;
    const std::string& key = setting.key;
    // The presets in OTP are for the glass as it is made.
    if (key == "glass-offset" || key == "glass-width" || key == "glass-height")
        panel.presets = {};
    if (key == "glass-loop") {
        setup.spec.glass_loop = setting.as_flag();
    } else if (key == "keeps-registers") {
        setup.spec.keeps_registers = setting.as_flag();
    } else if (key == "busy-after-off") {
        setup.spec.busy_after_off = setting.one_of({"high", "low"}) == 1;
    } else if (key == "hrdy-in-refresh") {
        setup.spec.ready_in_refresh = setting.one_of({"low", "high"}) == 1;
    } else if (key == "vcom") {
        setup.spec.vcom_mv = static_cast<int>(std::lround(-1000 * setting.as(-5.0, 0.0)));
    } else if (key == "lut") {
        const bool older = setting.one_of({"M641", "M841"}) == 0;
        panel.lut_version = older ? "M641" : "M841";
        panel.a2_mode = older ? 4 : 6;
    } else if (key == "planes") {
        setup.spec.planes =
            static_cast<Planes>(setting.one_of({"keep", "copy", "swap", "ping-pong"}));
    } else if (key == "glass-offset") {
        panel.source_offset = 8 * setting.one_of({"0", "8"});
    } else if (key == "glass-width") {
        panel.width = setting.as(1, info(panel.controller).sources);
    } else if (key == "glass-height") {
        panel.height = setting.as(1, info(panel.controller).gates);
    } else if (key == "otp") {
        choose_otp(panel, setting);
    } else if (key == "picture") {
        setup.picture = setting.value;
    } else {
        return false;
    }
    return true;
}

bool apply_wiring(Setup& setup, const Setting& setting) {
    const std::string& key = setting.key;
    if (key == "wires") {
        setup.wires = 3 + setting.one_of({"3", "4"});
        setup.dc_gpio = setup.wires == 4;
    } else if (key == "cs") {
        setup.chip_select = setting.as(0, SIMBUS_SLOTS - 1);
    } else if (key == "words") {
        setup.nine_bit_host = setting.one_of({"8", "9"}) == 1;
    } else if (key == "host-3wire") {
        setup.host_3wire = setting.as_flag();
    } else if (key == "reset-cuts-supply") {
        setup.reset_cuts_supply =
            std::chrono::milliseconds(setting.value.empty() ? 5 : setting.as(1, 10'000));
    } else if (key == "readable" && setting.value == "miso") {
        setup.readable = true;
        setup.properties["epaper-read-miso"];
    } else if (key == "readable" || key == "spi-3wire") {
        setup.readable = setting.as_flag();
    } else if (key == "irq") {
        setup.busy_irq = setting.as_flag();
    } else if (key == "supply") {
        setup.regulator = setting.as_flag();
    } else if (key == "limit") {
        setup.transfer_limit = setting.as<std::uint32_t>(1, SIMBUS_MAX_TRANSFER);
    } else if (key == "hz" || key == "spi-max-frequency") {
        setup.hz = setting.as<std::uint32_t>(0, kAnyNumber);
    } else {
        return false;
    }
    return true;
}

/// The known properties go by their names; any other needs its type, as in "u32:NAME=1".
bool apply_property(Setup& setup, const Setting& setting) {
    const std::string& key = setting.key;
    const std::string name = key.substr(key.find(':') + 1);
    if (key.starts_with("u32:") || std::ranges::count(kNumberProperties, key))
        setup.properties[name] = setting.as<std::uint32_t>(0, kAnyNumber);
    else if (key.starts_with("string:") || std::ranges::count(kStringProperties, key))
        setup.properties[name] = Strings{setting.value};
    else if (!key.starts_with("flag:") && !std::ranges::count(kFlagProperties, key))
        return false;
    else if (setting.as_flag())
        setup.properties[name] = std::monostate();
    return true;
}

void omit(Setup& setup, const Setting& setting) {
    if (setting.value == "reset-gpios")
        setup.reset_gpio = false;
    else if (setting.value == "dc-gpios")
        setup.dc_gpio = false;
    else if (setting.value == "busy-gpios")
        setup.busy_gpio = false;
    else if (setting.value == "chip-select-gpios" && setup.chip_select_gpios)
        setup.chip_select_gpios = false;
    else if (setup.properties.erase(setting.value) == 0)
        throw setting.bad("a GPIO or a property that the device would have");
}

}  // namespace

bool Surroundings::apply(const Setting& setting) {
    if (setting.key == "speed") {
        speed = setting.as(1.0, 1e6);
    } else if (setting.key == "temperature") {
        conditions.internal_celsius = celsius(setting);
    } else if (setting.key == "external") {
        conditions.external_celsius = celsius(setting);
    } else if (setting.key == "zone") {
        zone_millicelsius = setting.value == "broken"
                                ? SIMBUS_ZONE_BROKEN
                                : static_cast<int>(std::lround(celsius(setting) * 1000));
    } else {
        return false;
    }
    return true;
}

Setup parse_setup(std::string_view text) {
    std::vector<Setting> settings = parse_settings(text);
    // A whole compatible has a comma of its own.
    if (settings.size() > 1 && find_panel(settings[0].key + "," + settings[1].key))
        settings.erase(settings.begin());
    const Panel* panel = find_panel(settings.front().key);
    if (const Product* product = find_product(settings.front().key); product && !panel) {
        throw Error(Exit::Usage, std::string(product->title).append(". ").append(product->note));
    }
    if (!panel) {
        throw Error(Exit::Usage,
                    "no panel is called '" + settings.front().key + "'; see `epaper-sim panels`");
    }
    settings.erase(settings.begin());

    Setup setup;
    setup.spec.panel = model_of(*panel);
    setup.spi_id = panel->name;
    setup.dc_gpio = !info(panel->controller).framed;
    setup.chip_select_gpios = info(panel->controller).chip_selects == 2;
    setup.properties["compatible"] =
        info(panel->controller).fallback
            ? Strings{panel->compatible(), compatible(panel->controller)}
            : Strings{panel->compatible()};
    bool bare = false;
    bool fallback = false;
    for (const Setting& setting : settings) {
        if (setting.key == "bare")
            bare = setting.as_flag();
        else if (setting.key == "fallback")
            fallback = setting.as_flag();
        else if (setting.key != "omit" && !setup.surroundings.apply(setting) &&
                 !apply_glass(setup, setting) && !apply_wiring(setup, setting) &&
                 !apply_property(setup, setting))
            throw Error(Exit::Usage, "unknown key '" + setting.key + "'; see `epaper-sim --help`");
    }

    if (info(panel->controller).vcom)
        setup.properties.emplace("epaper-vcom-microvolt",
                                 static_cast<std::uint32_t>(1000 * setup.spec.vcom_mv));
    if (bare || fallback)
        describe_bare(setup, fallback);
    if (setup.readable && !setup.properties.contains("epaper-read-miso"))
        setup.properties["spi-3wire"];
    if (setup.surroundings.conditions.external_celsius)
        setup.properties["epaper-external-sensor"];
    if (setup.surroundings.zone_millicelsius)
        setup.properties.emplace("epaper-thermal-zone", Strings{SIMBUS_THERMAL_ZONE});
    for (const Setting& setting : settings) {
        if (setting.key == "omit")
            omit(setup, setting);
    }
    return setup;
}

}  // namespace epaper::sim
