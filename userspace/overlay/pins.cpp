// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "common/error.h"
#include "overlay/overlay.h"

namespace epaper::overlay {
namespace {

/// Whether the label is the stem and a number.
bool is_numbered(std::string_view label, std::string_view stem) {
    return label.starts_with(stem) && label.size() > stem.size() &&
           label.find_first_not_of("0123456789", stem.size()) == label.npos;
}

}  // namespace

bool is_bank(std::string_view label) {
    return is_numbered(label, "gpio");
}

bool is_allwinner(std::string_view label) {
    return label.ends_with("pio") && !label.ends_with("gpio");
}

Pin parse_pin(std::string_view option, std::string_view text) {
    const auto colon = text.find(':');
    const auto number = colon == text.npos ? text : text.substr(colon + 1);
    Pin pin(0, std::string(colon == text.npos ? "" : text.substr(0, colon)));
    const auto* const last = number.data() + number.size();
    const auto [end, error] = std::from_chars(number.data(), last, pin.line);
    if (error != std::errc{} || end != last || colon == 0) {
        throw Error(Exit::Usage, fmt::format("{} takes GPIO numbers, as in 17 or gpio1:4, not '{}'",
                                             option, text));
    }
    return pin;
}

std::vector<PinUse> Spec::pin_uses() const {
    std::vector<PinUse> uses;
    const auto add = [&](std::string_view option, const std::optional<Pin>& pin) {
        if (pin)
            uses.push_back({option, Pin(pin->line, controller_of(*pin))});
    };
    add("--dc", pins.dc);
    add("--reset", pins.reset);
    add("--busy", pins.busy);
    add("--power", pins.power);
    add("--front-light", pins.front_light);
    add("--chip-selects", pins.first_select);
    add("--chip-selects", pins.second_select);
    for (const Pin& pin : cs_gpios)
        add("--cs-gpio", pin);
    return uses;
}

bool Spec::on_pi() const {
    // A pin with any other label may be on an expander. Amlogic's controller is "gpio" too, but its
    // buses are "spicc0" and the like.
    const auto is_foreign = [](const PinUse& use) {
        return is_bank(use.pin.controller) || is_allwinner(use.pin.controller);
    };
    return (gpio == "gpio" || gpio == "rp1_gpio") &&
           (bus == "spi" || is_numbered(bus, "spi") || is_numbered(bus, "rp1_spi")) &&
           std::ranges::none_of(pin_uses(), is_foreign);
}

}  // namespace epaper::overlay
