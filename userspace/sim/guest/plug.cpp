// SPDX-License-Identifier: LGPL-2.1-or-later
#include "guest/plug.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include "common/error.h"

#include <span>

#include "guest/protocol.h"

namespace epaper::sim {
namespace {

simbus_info bus_info(const Fd& bus) {
    simbus_info info{};
    if (::ioctl(bus.get(), SIMBUS_INFO, &info) != 0)
        throw os_error("/dev/" SIMBUS_DEVICE);
    return info;
}

void copy(std::span<char> to, const std::string& text) {
    if (text.size() >= to.size())
        throw Error(Exit::Usage, fmt::format("'{}' is over {} characters", text, to.size() - 1));
    text.copy(to.data(), text.size());
}

simbus_property convert(const std::string& name, const Property& value) {
    simbus_property property{};
    copy(property.name, name);
    property.type = SIMBUS_PROPERTY_FLAG;
    if (const auto* number = std::get_if<std::uint32_t>(&value)) {
        property.type = SIMBUS_PROPERTY_U32;
        property.value = *number;
    } else if (const auto* strings = std::get_if<std::vector<std::string>>(&value)) {
        property.type = SIMBUS_PROPERTY_STRINGS;
        for (std::size_t i = 0; i < strings->size(); ++i)
            copy(property.strings[i], (*strings)[i]);
    }
    return property;
}

std::uint32_t flags_of(const Setup& setup) {
    const auto flag = [](bool on, std::uint32_t bit) { return on ? bit : 0; };
    return flag(setup.reset_gpio, SIMBUS_PLUG_RESET) | flag(setup.dc_gpio, SIMBUS_PLUG_DC) |
           flag(setup.busy_gpio, SIMBUS_PLUG_BUSY) |
           flag(!info(setup.spec.panel.controller).busy_high, SIMBUS_PLUG_BUSY_LOW) |
           flag(!setup.busy_irq, SIMBUS_PLUG_BUSY_POLLED) |
           flag(!setup.host_3wire, SIMBUS_PLUG_NO_3WIRE_HOST) |
           flag(setup.chip_select_gpios, SIMBUS_PLUG_SELECTS) |
           flag(setup.regulator, SIMBUS_PLUG_SUPPLY) |
           flag(setup.properties.contains("spi-3wire"), SIMBUS_PLUG_3WIRE) |
           flag(setup.wires == 3,
                setup.nine_bit_host ? SIMBUS_PLUG_9BIT_HOST : SIMBUS_PLUG_8BIT_HOST);
}

}  // namespace

void plug(int slot, const Setup& setup) {
    const Fd bus = open_bus();
    if (bus_info(bus).from_device_tree)
        return;
    if (setup.properties.size() > SIMBUS_MAX_PROPERTIES)
        throw Error(Exit::Usage, fmt::format("over {} properties", SIMBUS_MAX_PROPERTIES));
    simbus_plug request{};
    request.slot = slot;
    request.flags = flags_of(setup);
    request.max_speed_hz = setup.hz;
    request.max_transfer = setup.transfer_limit;
    copy(request.modalias, setup.spi_id);
    for (const auto& [name, value] : setup.properties)
        request.properties[request.property_count++] = convert(name, value);
    if (::ioctl(bus.get(), SIMBUS_PLUG, &request) != 0)
        throw os_error("creating " + device_name(slot));
}

void unplug(int slot) {
    const std::uint32_t index = slot;
    if (::ioctl(open_bus().get(), SIMBUS_UNPLUG, &index) != 0)
        throw os_error("removing " + device_name(slot));
}

std::string device_name(int slot) {
    return fmt::format("spi{}.{}", bus_info(open_bus()).bus_number, slot);
}

}  // namespace epaper::sim
