// SPDX-License-Identifier: LGPL-2.1-or-later
// A panel that the driver is bound to.
#include <sys/stat.h>

#include "api/handles.h"
#include "api/settings_file.h"
#include "device/display.h"
#include "device/newest_frame.h"

namespace epaper {
namespace {

class Attached : public epaper_panel {
public:
    explicit Attached(const Device& device) : display_(device) {}

    Size size() override { return display_.size(); }

    std::string get(const std::string& attribute) override {
        const Device& device = display_.device();
        device.require_attached();
        if (attribute == "device")
            return device.node();
        if (attribute == "spi")
            return device.spi_name();
        if (attribute == "fbdev") {
            const auto number = device.fbdev();
            return number ? "/dev/fb" + std::to_string(*number) : "";
        }
        if (attribute == "width" || attribute == "height") {
            const auto size = device.size();
            return size ? std::to_string(attribute == "width" ? size->width : size->height) : "";
        }
        if (attribute == "temperature_c") {
            const auto celsius = device.temperature();
            return celsius ? spelt_number(*celsius) : "";
        }
        device.require(attribute);
        return device.get(attribute);
    }

    void set(const std::string& attribute, const std::string& value) override {
        display_.device().require(attribute);
        display_.device().set(attribute, value);
    }

    void take(Duration patience) override {
        to_note_ = false;
        display_.take(patience);
    }

    void recall() override {
        if (shown && (display_.has_buffer() || (!shown_at_.empty() && shown_at_ == moment())))
            return;
        shown_at_.clear();
        shown.reset();
        if (std::optional<Frame> newest = newest_frame(display_.device(), size()))
            shown.emplace(epaper_frame{std::move(*newest)});
    }

    bool shows(const Frame& part, Rect place) override {
        std::optional<bool> same;
        try {
            same = newest_frame_has(display_.device(), size(), part, place);
        } catch (const Error&) {
            return false;  // The driver itself will compare.
        }
        const bool whole = place.size() == size();
        if (!same)
            return whole && last_shown_.is(std::as_bytes(std::span(part.pixels)));
        // A refresh that is still running has its result told by wait().
        if (!*same || get("state") == "error")
            return false;
        if (whole) {
            shown_at_.clear();
            shown = epaper_frame{part};
        }
        to_note_ = whole;
        return true;
    }

    void present(epaper_frame& frame, Rect damage, const epaper_options* options) override {
        const api::OptionReader read(options);
        shown_at_.clear();
        last_shown_.forget();
        display_.draw(frame.frame, damage, read.text("refresh"));
        to_note_ = read.flag("if-changed") && damage.size() == size();
    }

    bool wait(Duration timeout) override {
        const bool to_note = std::exchange(to_note_, false);
        const bool done = display_.wait(timeout);
        if (!done)
            to_note_ = to_note;
        else if (to_note && shown && display_.is_taken())
            last_shown_.note(std::as_bytes(std::span(shown->frame.pixels)));
        if (done && display_.has_buffer())
            shown_at_ = moment();
        return done;
    }

    int fd() override { return display_.fd(); }
    bool acquire(Duration timeout) override { return display_.acquire(timeout); }
    void release() override {
        to_note_ = false;
        display_.release();
    }
    const Device* device() override { return &display_.device(); }

private:
    /// It stays the same for as long as the glass rests unchanged, and is empty while it does not.
    std::string moment() {
        const Device& device = display_.device();
        const std::string state = device.get("state");
        // Each binding has new files, and counts its refreshes anew.
        struct stat file {};
        if ((state != "idle" && state != "asleep") ||
            ::stat(device.attribute("state").c_str(), &file) != 0)
            return {};
        return std::to_string(file.st_ino) + ' ' + device.get("refresh_count");
    }

    Display display_;
    std::string shown_at_;  ///< a moment() at which the glass had `shown`, which saves reading it
    LastShown last_shown_{attributes()};
    bool to_note_ = false;  ///< `shown` goes into last_shown_ once the glass has it
};

}  // namespace

std::unique_ptr<epaper_panel> open_attached(const std::string& device) {
    auto panel = std::make_unique<Attached>(Device::await(device));
    panel->learn_facts();
    panel->settings_file = api::SettingsFile::path_for(panel_key(panel->name, panel->get("spi")));
    return panel;
}

}  // namespace epaper
