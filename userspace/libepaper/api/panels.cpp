// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: panels, and drawing on them.
#include <cmath>
#include <cstdlib>

#include "api/handles.h"
#include "api/places.h"
#include "api/settings_file.h"
#include "common/spelling.h"
#include "device/console.h"
#include "device/diagnosis.h"

using namespace epaper;
using namespace epaper::api;

namespace {

epaper_panel::Duration timeout_of(int ms) {
    return ms < 0 ? std::chrono::years(100) : epaper_panel::Duration(ms);
}

const Device& device_of(epaper_panel* panel) {
    if (!held(panel).device())
        throw Error(Exit::Unsupported, "that needs an attached panel, and this is a preview");
    return *panel->device();
}

/// From NAME or NAME:FILE.
std::unique_ptr<epaper_panel> preview_for(const std::string& wish) {
    const std::size_t colon = wish.find(':');
    try {
        auto panel = open_preview(wish.substr(0, colon), 0);
        panel->set("file", colon == wish.npos ? "epaper.png" : wish.substr(colon + 1));
        panel->settings_file = SettingsFile::path_for(panel_key(panel->name, ""));
        // As udev would, which does not stop at a fault either.
        called([&] { panel->restore_settings(); });
        return panel;
    } catch (const Error& error) {
        throw Error(error.code(), std::string("EPAPER_PREVIEW: ") + error.what());
    }
}

Frame part_of(const Frame& frame, Rect area) {
    Frame part(area.size(), Ink::White);
    paste(part, frame, -area.x, -area.y);
    return part;
}

void draw(epaper_panel& panel, const Frame& frame, const epaper_options* options) {
    const OptionReader read(options);
    const Region region(read.text("region"), panel.size());
    const bool cut_out = !region.whole && region.sized && frame.size == panel.size();
    const Rect damage = cut_out ? region.room : region.place(frame.size, "the frame");
    epaper_frame part{cut_out ? part_of(frame, damage) : frame};
    panel.require(inks_in(part.frame.pixels));

    panel.take(epaper_panel::Duration(std::lround(1000 * read.number("wait").value())));
    if (read.flag("if-changed") && panel.shows(part.frame, damage))
        return;
    if (damage.size() == panel.size()) {
        panel.present(part, damage, options);
        panel.shown = std::move(part);
        return;
    }
    // In place, so that a region's cost does not grow with the glass.
    epaper_frame& ground = panel.last_frame();
    const Frame covered = part_of(ground.frame, damage);
    paste(ground.frame, part.frame, damage.x, damage.y);
    try {
        panel.present(ground, damage, options);
    } catch (const std::exception&) {
        paste(ground.frame, covered, damage.x, damage.y);
        throw;
    }
}

}  // namespace

int epaper_find_panels(void (*found)(const char*, void*), void* data) {
    return called([&] {
        const std::vector<Device> devices = Device::within_reach();
        for (const Device& device : devices)
            if (found)
                found(device.node().c_str(), data);
        return static_cast<int>(devices.size());
    });
}

epaper_panel* epaper_panel_open(const char* device) {
    return guarded([&] {
        const char* wish = secure_getenv("EPAPER_PREVIEW");
        return (wish && *wish ? preview_for(wish) : open_attached(device ? device : "")).release();
    });
}

epaper_panel* epaper_panel_open_preview(const char* name, int rotation) {
    return guarded(
        [&] { return open_preview(given(name, "the panel's name"), rotation).release(); });
}

epaper_panel* epaper_panel_open_custom(int width, int height, int bits) {
    return guarded([&] {
        const Inks inks = Inks::from_bits(bits);
        const bool known = static_cast<int>(inks.bits()) == bits;
        return open_custom(checked_size(width, height), known ? inks : Inks()).release();
    });
}

void epaper_panel_close(epaper_panel* panel) {
    delete panel;
}

int epaper_panel_size(epaper_panel* panel, int* width, int* height) {
    return called([&] { store(held(panel).size(), width, height); });
}

int epaper_panel_inks(epaper_panel* panel, const epaper_options* options) {
    return called([&] { return static_cast<int>(held(panel).palette(options).bits()); });
}

int epaper_panel_greys(epaper_panel* panel) {
    return called([&] { return held(panel).levels; });
}

int epaper_panel_modes(epaper_panel* panel) {
    return called([&] { return held(panel).modes_unasked(); });
}

int epaper_panel_optional_modes(epaper_panel* panel) {
    return called([&] { return held(panel).modes("optional_modes"); });
}

int epaper_panel_rotation(epaper_panel* panel) {
    return called([&] { return std::stoi(held(panel).get("rotation")); });
}

int epaper_panel_state(epaper_panel* panel) {
    return called([&]() -> int {
        const std::string state = held(panel).get("state");
        return state == "refreshing" ? EPAPER_STATE_REFRESHING
               : state == "asleep"   ? EPAPER_STATE_ASLEEP
               : state == "error"    ? EPAPER_STATE_ERROR
                                     : EPAPER_STATE_IDLE;
    });
}

int epaper_panel_is_preview(epaper_panel* panel) {
    return called([&] { return int{!held(panel).device()}; });
}

const char* epaper_panel_get(epaper_panel* panel, const char* name) {
    return called([&] {
        const std::string attribute = given(name, "the attribute's name");
        const std::string value =
            attribute == "settings_file" ? held(panel).settings_file : held(panel).get(attribute);
        std::string& kept = panel->values[name];
        if (kept != value)
            kept = value;
        return kept.c_str();
    });
}

int epaper_panel_set(epaper_panel* panel, const char* name, const char* value) {
    return called([&] {
        const std::string setting = given(name, "the setting's name");
        const std::string text = given(value, "the setting's value");
        held(panel).change(setting, setting == "extra_modes" ? british(text) : text);
    });
}

int epaper_panel_set_console(epaper_panel* panel, int on) {
    return epaper_panel_console(panel, on, 0);
}

int epaper_panel_console(epaper_panel* panel, int on, int flags) {
    return called([&] {
        if ((flags & ~(EPAPER_CONSOLE_TYPING | EPAPER_CONSOLE_SAVE)) != 0)
            throw Error(Exit::Usage, "there is no such flag for the console");
        set_console(device_of(panel), {.on = on != 0,
                                       .typing = (flags & EPAPER_CONSOLE_TYPING) != 0,
                                       .save = (flags & EPAPER_CONSOLE_SAVE) != 0});
    });
}

int epaper_panel_diagnose(epaper_panel* panel, void (*result)(const char*, const char*, void*),
                          void* data) {
    return called([&] {
        const Diagnosis diagnosis = diagnose(device_of(panel));
        for (const auto& [name, value] : diagnosis)
            if (result)
                result(name.c_str(), value.c_str(), data);
        if (const std::string advice = advice_on(diagnosis); !advice.empty())
            throw Error(Exit::PanelFault, "a check failed" + advice);
    });
}

epaper_frame* epaper_panel_frame(epaper_panel* panel) {
    return guarded([&] { return new epaper_frame(held(panel).last_frame()); });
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
    return called([&] { draw(held(panel), held(frame).frame, options); });
}

int epaper_panel_wait(epaper_panel* panel, int timeout_ms) {
    return called([&] { return int{held(panel).wait(timeout_of(timeout_ms))}; });
}

int epaper_panel_fd(epaper_panel* panel) {
    return called([&] { return held(panel).fd(); });
}

int epaper_panel_acquire(epaper_panel* panel, int timeout_ms) {
    return called([&] { return int{held(panel).acquire(timeout_of(timeout_ms))}; });
}

void epaper_panel_release(epaper_panel* panel) {
    if (panel)
        panel->release();
}
