// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "overlay/overlay.h"

namespace epaper::overlay {
namespace {

/// The last cell of a GPIO.
struct Sense {
    int flags;
    std::string_view words;
};

constexpr Sense active_high{0, "active high"};
constexpr Sense active_low{1, "active low"};
constexpr Sense pulled_up{17, "active low, pulled up"};

/// Device-tree source, indented as it is written.
class Writer {
public:
    explicit Writer(const Spec& spec) : spec_(spec) {}

    void line(std::string_view text) { text_ += fmt::format("{:\t>{}}{}\n", "", depth_, text); }
    void open(std::string_view node) {
        if (!text_.ends_with("{\n"))
            text_ += '\n';
        line(fmt::format("{} {{", node));
        ++depth_;
    }
    void close() {
        --depth_;
        line("};");
    }

    // These write nothing for a value that is unset, empty or false.
    void number(std::string_view name, std::optional<int> value) {
        if (value)
            line(fmt::format("{} = <{}>;", name, *value));
    }
    void string(std::string_view name, std::string_view value) {
        if (!value.empty())
            line(fmt::format("{} = \"{}\";", name, value));
    }
    void flag(std::string_view name, bool set) {
        if (set)
            line(fmt::format("{};", name));
    }
    void gpio(std::string_view name, const std::optional<Pin>& pin, const Sense& sense) {
        if (pin)
            gpios(name, {*pin}, sense);
    }
    void gpios(std::string_view name, const std::vector<Pin>& pins, const Sense& sense) {
        std::string list;
        for (const Pin& pin : pins) {
            const auto& label = spec_.controller_of(pin);
            const bool banked =
                spec_.gpio_cells == 3 && (label == spec_.gpio || is_allwinner(label));
            const auto cells =
                banked ? fmt::format("{} {}", pin.line / bank_size, pin.line % bank_size)
                       : std::to_string(pin.line);
            list += fmt::format(", <&{} {} {}>", label, cells, sense.flags);
        }
        if (!pins.empty())
            line(fmt::format("{} ={}; /* {} */", name, list.substr(1), sense.words));
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    const Spec& spec_;
    std::string text_;
    int depth_ = 0;
};

void write_supply_and_light(Writer& out, const Spec& spec) {
    // Each panel's overlay adds nodes of its own to the root.
    const auto place = fmt::format("epaper-{}-{}", spec.bus, spec.chip_select);
    out.open("&{/}");
    if (spec.pins.power) {
        out.open("epaper_supply: regulator-" + place);
        out.string("compatible", "regulator-fixed");
        out.string("regulator-name", place);
        out.gpio("gpio", spec.pins.power, active_high);
        out.flag("enable-active-high", true);
        out.close();
    }
    if (spec.pins.front_light) {
        out.open("epaper_light: backlight-" + place);
        out.string("compatible", "gpio-backlight");
        out.gpio("gpios", spec.pins.front_light, active_high);
        out.close();
    }
    out.close();
}

void write_display(Writer& out, const Spec& spec) {
    out.open(fmt::format("display@{:x}", spec.chip_select));
    std::string names;
    if (spec.panel != nullptr)
        names = fmt::format(R"(, "{}")", spec.panel->compatible());
    if (info(spec.controller()).fallback)
        names += fmt::format(R"(, "{}")", compatible(spec.controller()));
    out.line(fmt::format("compatible ={};", names.substr(1)));
    out.number("reg", spec.chip_select);
    out.number("spi-max-frequency", spec.speed_hz.value_or(kCautiousHz));
    out.flag("spi-3wire", spec.can_read);
    out.flag("epaper-read-miso", spec.read_miso);
    out.gpio("dc-gpios", spec.pins.dc, active_high);
    out.gpio("reset-gpios", spec.pins.reset, active_low);
    const Sense busy = info(spec.controller()).busy_high ? active_high : active_low;
    out.gpio("busy-gpios", spec.pins.busy, spec.pull_busy_up ? pulled_up : busy);
    out.flag("epaper-busy-unreliable", spec.busy_unreliable);
    if (spec.pins.first_select && spec.pins.second_select) {
        out.gpios("chip-select-gpios", {*spec.pins.first_select, *spec.pins.second_select},
                  active_low);
    }
    out.number("reset-assert-us", spec.reset_us);
    if (spec.pins.power)
        out.line("power-supply = <&epaper_supply>;");
    if (spec.pins.front_light)
        out.line("backlight = <&epaper_light>;");
    if (spec.rotation != 0)
        out.number("rotation", spec.rotation);
    if (spec.panel == nullptr) {
        out.number("epaper-width", spec.glass.width);
        out.number("epaper-height", spec.glass.height);
        out.string("epaper-colors", to_string(spec.glass.inks));
        out.flag("epaper-y-reversed", spec.glass.y_reversed);
        out.flag("epaper-even-gates-first", spec.glass.even_gates_first);
    }
    out.number("epaper-source-offset", spec.source_offset);
    if (spec.vcom_mv)
        out.number("epaper-vcom-microvolt", *spec.vcom_mv * -1000);
    out.flag("epaper-external-sensor", spec.external_sensor);
    out.string("epaper-thermal-zone", spec.thermal_zone);
    out.string("firmware-name", spec.firmware_name);
    out.close();
}

/// By node name, because a reference to its label fails on trees that have no spidev.
void disable_spidev(Writer& out, int chip_select) {
    out.open(fmt::format("spidev@{:x}", chip_select));
    out.number("reg", chip_select);
    out.string("status", "disabled");
    out.close();
}

void write_bus(Writer& out, const Spec& spec) {
    out.open("&" + spec.bus);
    out.number("#address-cells", 1);
    out.number("#size-cells", 0);
    if (!spec.pinctrl.empty()) {
        out.string("pinctrl-names", "default");
        out.line(fmt::format("pinctrl-0 = <&{}>;", fmt::join(spec.pinctrl, ">, <&")));
    }
    out.gpios("cs-gpios", spec.cs_gpios, active_low);
    out.string("status", "okay");

    disable_spidev(out, spec.chip_select);
    // Left without a line, it would make the Pi's host take GPIO 7 for it.
    if (spec.cs_gpios.size() == 1)
        disable_spidev(out, 1);

    write_display(out, spec);
    out.close();
}

}  // namespace

std::string source(const Spec& spec) {
    check(spec);
    Writer out(spec);
    out.line("// SPDX-License-Identifier: GPL-2.0-only");
    out.line(fmt::format("// Written by epaperctl overlay. Board: {}", spec.board));
    out.line("/dts-v1/;");
    out.line("/plugin/;");
    if (spec.pins.power || spec.pins.front_light)
        write_supply_and_light(out, spec);
    write_bus(out, spec);
    return out.text();
}

}  // namespace epaper::overlay
