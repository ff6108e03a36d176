// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/diagnosis.h"

#include <fcntl.h>

#include <array>
#include <sstream>

#include "common/error.h"
#include "common/fd.h"

namespace epaper {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kChecks{{
    {"chip_id", "this is not the controller that the overlay names, or reads do not work"},
    {"ram_test", "data does not come back as written; check SDA, SCL, D/C and the clock rate"},
    {"supply", "VCI is too low; check the 3.3 V supply and its wires"},
    {"high_voltage", "the booster does not start; check the ribbon cable and the board's switch"},
}};

Error refusal(const std::string& file, int number) {
    switch (number) {
    case EACCES:
    case EPERM:
        return {Exit::Permission, "no permission to read " + file + "\nUse sudo."};
    case ENOENT:
        return {Exit::Failure,
                file + " is missing\nTry 'mount -t debugfs none /sys/kernel/debug'."};
    case EOPNOTSUPP:
        return {Exit::Unsupported,
                "this board cannot read from the panel\nThat takes dc-gpios, and spi-3wire or "
                "epaper-read-miso, in the device tree, and a board whose data line works both "
                "ways. An IT8951 has no self-tests."};
    default:
        return os_error("the panel did not respond", Exit::PanelFault, number);
    }
}

}  // namespace

Diagnosis diagnose(const Device& device) {
    device.require_attached();
    const std::string file = device.debugfs() / "diagnose";
    const Fd fd(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
    std::array<char, 4096> page;
    const ssize_t count = fd ? ::read(fd.get(), page.data(), page.size()) : -1;
    if (count < 0)
        throw refusal(file, errno);

    Diagnosis diagnosis;
    std::istringstream lines(std::string(page.data(), static_cast<std::size_t>(count)));
    for (std::string line; std::getline(lines, line);)
        if (const auto colon = line.find(": "); colon != std::string::npos)
            diagnosis.emplace_back(line.substr(0, colon), line.substr(colon + 2));
    return diagnosis;
}

std::string advice_on(const Diagnosis& diagnosis) {
    std::string text;
    for (const auto& [key, value] : diagnosis)
        for (const auto& [check, advice] : kChecks)
            if (key == check && value != "ok")
                text.append("\n").append(key).append(": ").append(advice);
    return text;
}

}  // namespace epaper
