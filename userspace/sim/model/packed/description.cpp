// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/packed/description.h"

#include <algorithm>

#include "model/waveform.h"

namespace epaper::sim::packed {
namespace {

using namespace std::chrono_literals;
using enum Color;

constexpr Palette kSixInks{black, white, yellow, red, std::nullopt, blue, green};
/// Code 7 cleans the glass. It is no ink, and leaves an after-image.
constexpr Palette kSevenInks{black, white, green, blue, red, yellow, orange};

constexpr auto kChips = std::to_array<Description>({
    {.traits = {Controller{"uc8159"}, create, "spd1656"},
     .palette = kSevenInks,
     .refresh_parameter = false,
     .flash_register = true,
     .power_on = 96ms,
     .power_off = 60ms},
    {.traits = {Controller{"acep"}, create},
     .palette = kSevenInks,
     .power_on = 172ms,
     .power_off = 145ms},
    {.traits = {Controller{"spectra6"}, create},
     .palette = kSixInks,
     .power_on = 172ms,
     .power_off = 145ms},
    {.traits = {Controller{"spectra6-dual"}, create},
     .palette = kSixInks,
     .rows_per_line = 2,
     .power_on = 172ms,
     .power_off = 145ms},
    {.traits = {Controller{"bwry"}, create, "jd796"},
     .palette = {black, white, yellow, red},
     .bits = 2,
     .start_register = true,
     .programmable = true,
     .forces_temperature = true,
     .power_on = 575ms,
     .power_off = 140ms},
    {.traits = {Controller{"bwry-dual"}, create},
     .palette = {black, white, yellow, red},
     .bits = 2,
     .start_register = true,
     .programmable = true,
     .power_on = 575ms,
     .power_off = 140ms},
    {.traits = {Controller{"hx8717-dual"}, create},
     .palette = {black, white, yellow, red},
     .bits = 2,
     .programmable = true,
     .folded_pair = true,
     .power_on = 64ms,
     .power_off = 61ms},
});

}  // namespace

Palette Description::palette_for(const PanelModel& panel) const {
    if (panel.inks.size() > 3)
        return palette;
    return {black, std::nullopt, std::nullopt, white, third_ink(panel)};
}

const Description& description_of(Controller controller) {
    const auto* found = std::ranges::find_if(
        kChips, [=](const Description& chip) { return chip.traits.controller == controller; });
    return *found;
}

}  // namespace epaper::sim::packed

void epaper::sim::list_packed(std::vector<const Traits*>& list) {
    for (const packed::Description& chip : packed::kChips)
        list.push_back(&chip.traits);
}
