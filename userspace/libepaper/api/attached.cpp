// SPDX-License-Identifier: LGPL-2.1-or-later
// A panel that the driver is bound to.
#include <cmath>

#include "api/handles.h"
#include "device/display.h"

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

    void present(epaper_frame& frame, Rect damage, const epaper_options* options) override {
        const api::OptionReader read(options);
        display_.draw(frame.frame, damage, read.text("refresh"),
                      Duration(std::lround(1000 * read.number("wait").value())));
    }

    bool wait(Duration timeout) override { return display_.wait(timeout); }
    int fd() override { return display_.fd(); }
    bool acquire(Duration timeout) override { return display_.acquire(timeout); }
    void release() override { display_.release(); }
    const Device* device() override { return &display_.device(); }

private:
    Display display_;
};

}  // namespace

std::unique_ptr<epaper_panel> open_attached(const std::string& device) {
    auto panel = std::make_unique<Attached>(Device::await(device));
    panel->learn_facts();
    return panel;
}

}  // namespace epaper
