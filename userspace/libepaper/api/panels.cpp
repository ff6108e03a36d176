// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: panels, and drawing on them.
#include <cmath>

#include "api/handles.h"
#include "device/console.h"
#include "device/diagnosis.h"
#include "device/display.h"
#include "panels/names.h"

using namespace epaper;
using namespace epaper::api;
using std::chrono::milliseconds;

namespace {

constexpr int kLargestSide = 16384;
constexpr Inks kGreys{Ink::Dark, Ink::Light};

std::string spelt(Size size) {
    return std::to_string(size.width) + "x" + std::to_string(size.height);
}

milliseconds timeout_of(int ms) {
    return ms < 0 ? std::chrono::years(100) : milliseconds(ms);
}

int bits_of(Inks inks) {
    int bits = 0;
    for (const Ink ink : inks.list())
        bits |= 1 << static_cast<int>(ink);
    return bits;
}

std::string fact_of(const epaper_panel& preview, const std::string& name) {
    const std::pair<const char*, std::string> facts[] = {
        {"panel", preview.name},
        {"colors", to_string(preview.inks)},
        {"modes", preview.preview_modes},
        {"optional_modes", preview.preview_optional_modes},
        {"rotation", std::to_string(preview.rotation)},
        {"width", std::to_string(preview.preview_size.width)},
        {"height", std::to_string(preview.preview_size.height)}};
    for (const auto& [known, value] : facts)
        if (name == known)
            return value;
    throw Error(Exit::Unsupported, "a preview has no '" + name + "'");
}

std::string fact_of(const Device& device, const std::string& name) {
    device.require_attached();
    if (name == "device")
        return device.node();
    if (name == "spi")
        return device.spi_name();
    if (name == "fbdev") {
        const auto number = device.fbdev();
        return number ? "/dev/fb" + std::to_string(*number) : "";
    }
    if (name == "width" || name == "height") {
        const auto size = device.size();
        return size ? std::to_string(name == "width" ? size->width : size->height) : "";
    }
    if (name == "temperature_c") {
        const auto celsius = device.temperature();
        return celsius ? spelt_number(*celsius) : "";
    }
    device.require(name);
    return device.get(name);
}

void draw(epaper_panel& panel, const Frame& frame, const OptionReader& read) {
    Display& display = panel.attached();
    panel.require(frame.size, "the frame");
    std::array<bool, 256> used{};
    for (const Ink ink : frame.pixels)
        used[static_cast<std::size_t>(ink)] = true;
    for (int ink = 0; ink < std::ssize(used); ++ink)
        if (used[ink])
            panel.require(ink);
    display.draw(frame, read.text("refresh"),
                 milliseconds(std::lround(1000 * read.number("wait").value())));
}

}  // namespace

epaper_panel::epaper_panel() = default;
epaper_panel::~epaper_panel() = default;

Size epaper_panel::size() const {
    return display ? display->size() : preview_size;
}

Inks epaper_panel::palette(const epaper_options* options) const {
    const OptionReader read(options);
    if (read.flag("grey"))
        require(EPAPER_INK_DARK_GREY);
    if (const auto only = parse_inks(read.text("inks"))) {
        if (read.flag("grey"))
            throw Error(Exit::Usage, "--grey excludes --inks");
        for (const Ink ink : only->list())
            require(static_cast<int>(ink));
        return *only;
    }
    const bool greys = read.flag("grey") || (grey == Support::standard && !forbids_greys(options));
    return greys ? inks::four_greys : inks;
}

Ink epaper_panel::require(int number) const {
    const std::string ink_name = checked(epaper_ink_name(number));
    const auto ink = static_cast<Ink>(number);
    if (kGreys.has(ink) && grey == Support::none)
        throw Error(Exit::Unsupported, name + " has no waveform for greys");
    if (!kGreys.has(ink) && !inks.has(ink))
        throw Error(Exit::Unsupported,
                    name + " has no " + ink_name + " (it is " + to_string(inks) + ")");
    return ink;
}

void epaper_panel::require(Size actual, const std::string& what) const {
    if (actual != size())
        throw Error(Exit::Usage,
                    what + " is " + spelt(actual) + ", but " + name + " is " + spelt(size()));
}

Display& epaper_panel::attached() const {
    if (!display)
        throw Error(Exit::Unsupported, "that needs an attached panel, and this is a preview");
    return *display;
}

int epaper_find_panels(void (*found)(const char*, void*), void* data) {
    return guarded([&] {
        const std::vector<Device> devices = Device::within_reach();
        for (const Device& device : devices)
            if (found)
                found(device.node().c_str(), data);
        return static_cast<int>(devices.size());
    });
}

epaper_panel* epaper_panel_open(const char* name) {
    return guarded([&] {
        const Device device = Device::await(name ? name : "");
        auto panel = std::make_unique<epaper_panel>();
        panel->name = device.panel();
        panel->rotation = static_cast<int>(device.number("rotation"));
        // Of a newer driver's inks, those that are unknown here go unused.
        const std::string colors = "-" + device.get("colors") + "-";
        for (const auto& [ink, nominal] : kInkInfo)
            if (colors.find(std::string("-").append(ink).append("-")) != std::string::npos)
                panel->inks.add(find_ink(ink).value());
        if (device.lists("modes", "grey"))
            panel->grey = Support::standard;
        else if (device.lists("optional_modes", "grey"))
            panel->grey = Support::optional;
        panel->display = std::make_unique<Display>(device);
        return panel.release();
    });
}

epaper_panel* epaper_panel_open_preview(const char* name, int rotation) {
    return guarded([&] {
        const Panel* glass = find_panel(given(name, "the panel's name"));
        if (!glass)
            throw Error(Exit::Usage, why_no_panel(name));
        check_word("rotation", std::to_string(rotation), {"0", "90", "180", "270"});
        auto panel = std::make_unique<epaper_panel>();
        panel->name = glass->name;
        panel->inks = glass->inks;
        panel->grey = glass->grey.support;
        panel->rotation = rotation;
        panel->preview_size = Size{glass->width, glass->height}.turned(rotation);
        panel->preview_modes = glass->modes();
        panel->preview_optional_modes = glass->modes(Support::optional);
        return panel.release();
    });
}

epaper_panel* epaper_panel_open_custom(int width, int height, int bits) {
    return guarded([&] {
        checked_number("width", std::to_string(width), true, 1, kLargestSide);
        checked_number("height", std::to_string(height), true, 1, kLargestSide);
        const Inks set = inks_of(bits);
        const bool greys = set == inks::four_greys;
        if (bits_of(set) != bits || !set.includes(inks::black_white) ||
            (!greys && (bits & bits_of(kGreys))))
            throw Error(Exit::Usage,
                        "the inks must be black and white, with both greys or with any colours");
        auto panel = std::make_unique<epaper_panel>();
        panel->name = "custom";
        panel->inks = greys ? inks::black_white : set;
        panel->grey = greys ? Support::standard : Support::none;
        panel->preview_size = {width, height};
        panel->preview_modes = greys ? "full grey" : "full";
        return panel.release();
    });
}

void epaper_panel_close(epaper_panel* panel) {
    delete panel;
}

int epaper_panel_size(epaper_panel* panel, int* width, int* height) {
    return guarded([&] { store(checked(panel)->size(), width, height); });
}

int epaper_panel_inks(epaper_panel* panel, const epaper_options* options) {
    return guarded([&] { return bits_of(checked(panel)->palette(options)); });
}

const char* epaper_panel_get(epaper_panel* panel, const char* name) {
    return guarded([&] {
        const Display* display = checked(panel)->display.get();
        given(name, "the attribute's name");
        panel->last_value = display ? fact_of(display->device(), name) : fact_of(*panel, name);
        return panel->last_value.c_str();
    });
}

int epaper_panel_set(epaper_panel* panel, const char* name, const char* value) {
    return guarded([&] {
        const Device& device = checked(panel)->attached().device();
        device.require(given(name, "the setting's name"));
        device.set(name, given(value, "the setting's value"));
    });
}

int epaper_panel_set_console(epaper_panel* panel, int on) {
    return guarded(
        [&] { (on ? attach_console : detach_console)(checked(panel)->attached().device()); });
}

int epaper_panel_diagnose(epaper_panel* panel, void (*result)(const char*, const char*, void*),
                          void* data) {
    return guarded([&] {
        const Diagnosis diagnosis = diagnose(checked(panel)->attached().device());
        for (const auto& [name, value] : diagnosis)
            if (result)
                result(name.c_str(), value.c_str(), data);
        if (const std::string advice = advice_on(diagnosis); !advice.empty())
            throw Error(Exit::PanelFault, "a check failed" + advice);
    });
}

int epaper_panel_show(epaper_panel* panel, const epaper_frame* frame,
                      const epaper_options* options) {
    const bool shown =
        epaper_panel_draw(panel, frame, options) == 0 && epaper_panel_wait(panel, -1) > 0;
    epaper_panel_release(panel);
    return shown ? 0 : -1;
}

int epaper_panel_draw(epaper_panel* panel, const epaper_frame* frame,
                      const epaper_options* options) {
    return guarded([&] { draw(*checked(panel), checked(frame)->frame, OptionReader(options)); });
}

int epaper_panel_wait(epaper_panel* panel, int timeout_ms) {
    return guarded([&] { return int{checked(panel)->attached().wait(timeout_of(timeout_ms))}; });
}

int epaper_panel_fd(epaper_panel* panel) {
    return guarded([&] { return checked(panel)->attached().fd(); });
}

int epaper_panel_acquire(epaper_panel* panel, int timeout_ms) {
    return guarded([&] { return int{checked(panel)->attached().acquire(timeout_of(timeout_ms))}; });
}

void epaper_panel_release(epaper_panel* panel) {
    if (panel && panel->display)
        panel->display->release();
}
