// SPDX-License-Identifier: LGPL-2.1-or-later
#include "guest/client.h"

#include <fmt/format.h>
#include "common/error.h"
#include "common/file.h"

#include <array>
#include <thread>

#include "base/bytes.h"
#include "base/png.h"
#include "guest/plug.h"
#include "guest/protocol.h"
#include "spec/setup.h"

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto kLongestLinger = 3s;
constexpr auto kLongestRetry = 20s;

std::string call(std::string_view verb, std::string_view selector = {},
                 std::string_view argument = {}, std::string_view body = {}) {
    if (contains(selector, "\n") || contains(argument, "\n"))
        throw Error(Exit::Usage, "an argument has a line break in it");
    const Fd socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
    if (::connect(socket.get(), reinterpret_cast<const sockaddr*>(&kSocketAddress),
                  sizeof kSocketAddress) != 0) {
        throw os_error("no simulator is serving here (run this under scripts/vm)", Exit::NoPanel);
    }
    write_all(socket.get(), fmt::format("{}\n{}\n{}\n{}", verb, selector, argument, body),
              "server");
    ::shutdown(socket.get(), SHUT_WR);

    std::string answer;
    std::array<char, 65536> buffer;
    while (const ssize_t count = ::read(socket.get(), buffer.data(), buffer.size())) {
        if (count > 0)
            answer.append(buffer.data(), count);
        else if (errno != EINTR)
            throw os_error("server");
    }
    if (answer.empty())
        throw Error(Exit::Failure, "the server ended without an answer");
    if (answer[0] != 0)
        throw Error(static_cast<Exit>(answer[0]), answer.substr(1));
    return answer.erase(0, 1);
}

Picture initial_picture(const Setup& setup) {
    Picture picture(setup.spec.panel.width, setup.spec.panel.height,
                    setup.picture == "black" ? Color::black : Color::white);
    if (setup.picture == "noise") {
        Noise noise;
        for (Color& pixel : picture.pixels)
            pixel = noise() & 1 ? Color::white : Color::black;
    } else if (setup.picture != "white" && setup.picture != "black") {
        picture = read_png(setup.picture);
    }
    return picture;
}

/// Empty if no driver is bound.
std::string driver_state(const std::string& sysfs) {
    try {
        return std::string(trim(read_file(sysfs + "/epaper/state")));
    } catch (const Error&) {
        return {};
    }
}

}  // namespace

RemotePanel::RemotePanel(const std::string& slot)
    : slot_(std::stoi(slot)), device_(device_name(slot_)) {}

RemotePanel RemotePanel::attach(const std::string& description) {
    const Setup setup = parse_setup(description);
    RemotePanel panel(call("attach", {}, description, serialise(initial_picture(setup))));
    try {
        plug(panel.slot(), setup);
    } catch (const Error&) {
        panel.request("detach");
        throw;
    }
    return panel;
}

RemotePanel RemotePanel::find(const std::string& selector) {
    return RemotePanel(call("find", selector));
}

void RemotePanel::detach() const {
    unplug(slot_);
    request("detach");
}

std::string RemotePanel::request(std::string_view verb, std::string_view argument) const {
    return call(verb, std::to_string(slot_), argument);
}

Picture RemotePanel::glass() const {
    return deserialise(request("glass"));
}

void RemotePanel::settle(const Rest& rest) const {
    const Clock::time_point start = Clock::now();
    Clock::time_point active = start;
    for (auto pause = 2ms;; pause = std::min(pause + 2ms, 30ms)) {
        const Clock::time_point now = Clock::now();
        const std::string state = driver_state(sysfs());
        // While the driver says so, there is no need to keep the server from its work.
        const std::string status = state == "refreshing" ? "100" : request("status");
        const bool busy = status.at(0) == '1';
        const bool high_voltage = status.at(1) == '1';
        const bool faulty = status.at(2) == '1';
        if (busy || (rest.retry && state == "error" && !faulty && now < start + kLongestRetry))
            active = now + 1ns;
        else if (now >= active + (rest.power_off && high_voltage ? kLongestLinger : rest.quiet))
            return;
        if (now > start + rest.timeout) {
            throw Error(Exit::PanelFault,
                        fmt::format("{} is not at rest after {} s; the driver is '{}'", device_,
                                    rest.timeout / 1s, state));
        }
        std::this_thread::sleep_for(pause);
    }
}

AttachedPanel::~AttachedPanel() {
    try {
        fault("none");
        detach();
    } catch (const Error& error) {
        fmt::print(stderr, "cannot detach {}: {}\n", device(), error.what());
    }
}

void stop_server() {
    for (int slot = 0; slot < SIMBUS_SLOTS; ++slot)
        unplug(slot);
    call("stop");
}

}  // namespace epaper::sim
