// SPDX-License-Identifier: GPL-2.0-only
#include "support/rig.h"

#include <gtest/gtest.h>

#include <sstream>

#include "common/error.h"
#include "common/file.h"
#include "device/sysfs.h"
#include "support/pictures.h"
#include "support/waiting.h"
#include "support/waveforms.h"

namespace epaper::e2e {

Rig::Rig(const std::string& description, Tables tables)
    : description_(description),
      setup_(sim::parse_setup(description)),
      file_(tables == made_up ? install_made_up_file(setup_.spec.panel) : nullptr),
      sim_(sim::RemotePanel::attach(description)) {
    allow_quick_modes();
}

void Rig::allow_quick_modes() const {
    // It fails, and is not needed, if the driver is not bound or has been told of unlisted glass.
    if (panel().fast.support == Support::optional && panel().partial.support == Support::optional)
        static_cast<void>(try_set("extra_modes", "fast partial"));
}

Rig::~Rig() {
    try {
        if (attached_)
            sim_.fault("none");
        close();
        detach();
        take_report();
    } catch (const std::exception& error) {
        ADD_FAILURE() << description_ << ": " << error.what();
    }
    for (const auto& [kind, detail, after_fault] : violations_)
        if (std::ranges::count(tolerated_, kind) == 0)
            ADD_FAILURE() << description_ << ": " << kind << ": " << detail
                          << " (fault: " << after_fault << ")";
}

int Rig::rotation() const {
    const auto found = setup_.properties.find("rotation");
    return found == setup_.properties.end() ? 0 : std::get<std::uint32_t>(found->second);
}

Size Rig::size() const {
    return Size{panel().width, panel().height}.turned(rotation());
}

Inks Rig::palette() const {
    return info(panel().controller).greys == 16 ? inks::sixteen_greys : panel().inks;
}

Frame Rig::picture(unsigned seed) const {
    return test_picture(size(), palette(), seed);
}

Report Rig::take_report() {
    Report taken = report();
    violations_.insert(violations_.end(), taken.violations.begin(), taken.violations.end());
    sim_.clear();
    return taken;
}

std::string Rig::difference(const Frame& frame) const {
    return sim::difference(sim_.glass(), on_glass(frame, rotation()));
}

void Rig::detach() {
    if (std::exchange(attached_, false))
        sim_.detach();
}

bool Rig::bound() const {
    return std::filesystem::exists(sim_.sysfs() + "/driver");
}

std::string Rig::attribute(const std::string& name) const {
    return sim_.sysfs() + (name == "autosuspend_delay_ms" ? "/power/" : "/epaper/") + name;
}

std::string Rig::get(const std::string& name) const {
    return sysfs::read(attribute(name));
}

void Rig::set(const std::string& name, const std::string& value) const {
    sysfs::write(attribute(name), value);
}

int Rig::try_set(const std::string& name, const std::string& value) const {
    return sysfs::try_write(attribute(name), value);
}

long Rig::counter(const std::string& name) const {
    return std::stol(read_table(device().debugfs() / "counters").at(name));
}

std::string Rig::sensor_file() const {
    const auto found = sysfs::list(sim_.sysfs() + "/hwmon", "hwmon");
    return found.empty() ? "" : found.front() / "temp1_input";
}

std::map<std::string, std::string> Rig::diagnose() const {
    return read_table(device().debugfs() / "diagnose");
}

std::string Rig::wait() const {
    const auto at_rest = [](const std::string& state) { return state != "refreshing"; };
    const auto start = Clock::now();
    const auto state = sysfs::wait(attribute("state"), at_rest, 2 * kPatience);
    // sysfs::wait() reads once more when its time is up, which would hide a lost notification.
    if (!state || Clock::now() - start >= 2 * kPatience)
        throw Error(Exit::PanelFault, description_ + " never announced the end of its refresh");
    return *state;
}

void Rig::sleep() const {
    const std::string delay = get("autosuspend_delay_ms");
    set("autosuspend_delay_ms", "0");
    const bool asleep = eventually([&] { return get("state") == "asleep"; });
    set("autosuspend_delay_ms", delay);
    if (!asleep)
        throw Error(Exit::PanelFault, description_ + " does not sleep; it is " + get("state"));
}

Card& Rig::card() {
    if (!card_)
        card_.emplace(device().node());
    return *card_;
}

Size Rig::millimetres() {
    const std::unique_ptr<drmModeConnector, decltype(&drmModeFreeConnector)> connector(
        drmModeGetConnector(card().fd(), card().connector()), drmModeFreeConnector);
    if (!connector)
        throw os_error("cannot query the connector");
    return {static_cast<int>(connector->mmWidth), static_cast<int>(connector->mmHeight)};
}

void Rig::commit(const Frame& frame, Format format, std::span<const Rect> damage) {
    Framebuffer& buffer = buffers_.try_emplace(format, card().fd(), size(), format).first->second;
    buffer.draw(frame);
    card().commit(buffer, damage);
}

void Rig::show(const Frame& frame, Format format, std::span<const Rect> damage) {
    commit(frame, format, damage);
    if (wait() == "error")
        throw Error(Exit::PanelFault, description_ + ": " + get("last_error"));
}

void Rig::keep_busy(const Frame& frame) {
    const long struck = report().faults_struck;
    sim_.fault("busy-stuck,at=refresh");
    commit(frame);
    if (!eventually([&] { return report().faults_struck > struck; }))
        throw Error(Exit::PanelFault, description_ + " began no refresh");
}

void Rig::close() {
    buffers_.clear();
    card_.reset();
}

std::map<std::string, std::string> read_table(const std::string& file) {
    std::map<std::string, std::string> table;
    std::istringstream text(read_file(file));
    for (std::string key, value; std::getline(text, key, ':') && std::getline(text, value);)
        table[key] = value.substr(1);
    return table;
}

}  // namespace epaper::e2e
