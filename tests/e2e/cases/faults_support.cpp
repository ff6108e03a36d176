// SPDX-License-Identifier: GPL-2.0-only
#include "faults_support.h"

#include <sys/wait.h>

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "common/error.h"
#include "common/file.h"
#include "device/sysfs.h"
#include "waveform/file.h"
#include "waveform/tests/sample.h"

namespace epaper::e2e {
namespace {

const std::string kDriver = "/sys/bus/spi/drivers/epaper/";

}  // namespace

std::string tiny(const std::string& name) {
    const Controller controller = find_panel(name)->controller;
    const char* folder = std::getenv("EPAPER_FIRMWARE");
    if (!folder)
        throw Error(Exit::Usage, "EPAPER_FIRMWARE is not set; run this under scripts/vm");
    const std::string file = "epaper/tiny-" + name + ".bin";
    const waveform::Bytes bytes =
        waveform::encode({controller, {waveform::sample(controller, Mode::partial, 10)}});
    write_file(folder + ("/" + file), std::string(bytes.begin(), bytes.end()));
    return name + ",bare,glass-width=64,glass-height=48,firmware-name=" + file;
}

long parameter(const char* name, long usual) {
    const char* text = std::getenv(name);
    if (!text)
        return usual;
    char* end = nullptr;
    const long value = std::strtol(text, &end, 10);
    if (*end || value <= 0)
        throw Error(Exit::Usage, name + std::string(" must be a positive number"));
    return value;
}

Rigs attach_all(const Strings& descriptions) {
    Rigs rigs;
    for (const std::string& description : descriptions) {
        Rig& rig = *rigs.emplace_back(std::make_unique<Rig>(description));
        if (!rig.bound())
            throw Error(Exit::NoPanel, description + ": " + rig.log().text());
        // Sleep comes when a test asks for it, not when the host happens to be slow.
        rig.set("autosuspend_delay_ms", "3600000");
    }
    return rigs;
}

void in_parallel(const Rigs& rigs, const std::function<void(Rig&, std::size_t)>& body) {
    std::vector<std::jthread> threads;
    threads.reserve(rigs.size());
    for (std::size_t index = 0; index < rigs.size(); ++index) {
        threads.emplace_back([&, index] {
            Rig& rig = *rigs[index];
            SCOPED_TRACE(std::string(rig.panel().name) + " on " + rig.sim().device());
            try {
                body(rig, index);
            } catch (const std::exception& error) {
                ADD_FAILURE() << error.what();
            }
        });
    }
}

void on_panels(const Strings& descriptions, const std::function<void(Rig&)>& body) {
    in_parallel(attach_all(descriptions), [&](Rig& rig, std::size_t) { body(rig); });
}

void postpone_frames(const Rig& rig) {
    rig.set("min_interval_ms", "3600000");
}

void allow_frames(const Rig& rig) {
    rig.set("min_interval_ms", "0");
}

void start_slow_refresh(Rig& rig, const Frame& frame) {
    const long before = rig.report().refresh_count;
    rig.sim().set("speed=4");
    rig.set("next_refresh_mode", "full");
    rig.commit(frame);
    if (!eventually([&] { return rig.report().refresh_count > before; }))
        throw Error(Exit::PanelFault, "no refresh began: " + rig.get("last_error"));
    rig.sim().set("speed=100");
}

bool recovers(const Rig& rig) {
    const auto sound = [](const std::string& state) {
        return state == "idle" || state == "asleep";
    };
    return sysfs::wait(rig.attribute("state"), sound, 2 * kPatience).has_value();
}

Strings fault_lines(Rig& rig) {
    const std::string prefix = "epaper " + rig.sim().device() + ": ";
    Strings found;
    for (const std::string& line : rig.log().complaints()) {
        // The SPI core reports a failed transfer under the device's name too, with no phase.
        if (line.starts_with(prefix) && !line.starts_with(prefix + "SPI transfer failed: "))
            found.push_back(line.substr(prefix.size()));
    }
    return found;
}

void unbind(const Rig& rig) {
    sysfs::write(kDriver + "unbind", rig.sim().device());
}

int try_bind(const Rig& rig) {
    const int error = sysfs::try_write(kDriver + "bind", rig.sim().device());
    rig.allow_quick_modes();
    return error;
}

void suspend_and_resume() {
    sysfs::write("/sys/power/pm_test", "devices");
    sysfs::write("/sys/module/suspend/parameters/pm_test_delay", "0");
    sysfs::write("/sys/power/state", "freeze");
}

Child::Child(const std::function<int()>& body) : pid_(::fork()) {
    if (pid_ < 0)
        throw os_error("fork");
    if (pid_ > 0)
        return;
    try {
        ::_exit(body());
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        ::_exit(EXIT_FAILURE);
    }
}

Child::~Child() {
    if (pid_)
        kill();
}

int Child::wait() {
    int status = 0;
    ::waitpid(std::exchange(pid_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int Child::kill() {
    ::kill(pid_, SIGKILL);
    return wait();
}

}  // namespace epaper::e2e
