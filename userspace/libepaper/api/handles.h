// SPDX-License-Identifier: LGPL-2.1-or-later
// What is behind the opaque handles. Only libepaper itself sees this.
#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <string>

#include "api/boundary.h"
#include "api/option_table.h"
#include "common/state.h"
#include "frame/frame.h"

namespace epaper {

class Device;

/// Records a failure that gave no NULL handle, so that none will pass it on.
void record_error(epaper_error code, const char* message);
/// The failure that last gave this thread a NULL handle.
[[noreturn]] void throw_origin_of_null();

/// As api::guarded(), which is for the functions that make a handle.
template <typename Action>
auto called(Action action) {
    return api::guarded(action, record_error);
}

template <typename Handle>
Handle& held(Handle* handle) {
    if (!handle)
        throw_origin_of_null();
    return *handle;
}

/// Four greys need a slow refresh, so a quick one forbids them too. With sixteen, `fast` has them.
bool forbids_greys(const epaper_options* options, int levels = 4);

/// Either pointer may be null.
inline void store(Size size, int* width, int* height) {
    if (width)
        *width = size.width;
    if (height)
        *height = size.height;
}

/// These throw Error with Exit::Usage for what a caller may not give.
Size checked_size(int width, int height);
Ink ink_numbered(int number);

std::unique_ptr<epaper_panel> open_attached(const std::string& device);
std::unique_ptr<epaper_panel> open_preview(const std::string& name, int rotation);
std::unique_ptr<epaper_panel> open_custom(Size size, Inks inks);

}  // namespace epaper

struct epaper_options {
    std::map<std::string, std::string> values;
};

struct epaper_frame {
    epaper::Frame frame;
};

/// What decides a frame's contents, and is alike for an attached panel and a preview.
struct epaper_panel {
    using Duration = std::chrono::milliseconds;

    virtual ~epaper_panel() = default;

    virtual epaper::Size size() = 0;
    virtual std::string get(const std::string& attribute) = 0;
    virtual void set(const std::string& attribute, const std::string& value) = 0;
    /// Takes the display, so that nobody else draws between the next three.
    virtual void take(Duration patience) = 0;
    /// Makes `shown` the newest frame, whoever drew it, if that can be known.
    virtual void recall() = 0;
    /// Whether the glass has `part` there, or will have without more being sent.
    virtual bool shows(const epaper::Frame& part, epaper::Rect place) = 0;
    /// Outside `damage`, the frame is `shown`.
    virtual void present(epaper_frame& frame, epaper::Rect damage,
                         const epaper_options* options) = 0;
    virtual bool wait(Duration timeout) = 0;
    virtual int fd() = 0;
    virtual bool acquire(Duration timeout) = 0;
    virtual void release() = 0;
    /// Null for a preview.
    virtual const epaper::Device* device() = 0;

    /// Sets what follows from the attributes.
    void learn_facts();
    /// A set of enum epaper_mode, from "modes" or "optional_modes".
    int modes(const char* attribute);
    /// Those of "modes" and of the setting "extra_modes".
    int modes_unasked();
    /// The inks for a picture.
    epaper::Inks palette(const epaper_options* options) const;
    /// Throws unless the glass can show them.
    void require(epaper::Inks wanted) const;
    /// Throws unless it has the mode or the ink that a setting's value may name.
    void require_offer(const std::string& value);
    /// The value in our spelling. Throws if the driver would refuse it.
    std::string checked_setting(const epaper::api::SettingInfo& setting, const std::string& value);
    /// As set(), and keeps what follows from the settings true.
    void change(const std::string& setting, const std::string& value);
    /// `shown`, after recall(). Throws if there is none.
    epaper_frame& last_frame();
    epaper::Attributes attributes() {
        return [this](const char* attribute) { return get(attribute); };
    }

    /// Adds the saved options that `given` leaves unset.
    epaper_options with_saved(const epaper_options* given);
    /// Applies every good line, and returns a line for each of the others.
    std::string restore_settings();

    std::string name;
    std::string settings_file;  ///< empty where nothing is saved
    epaper::Inks inks;          ///< without the greys, which are a mode
    int levels = 2;             ///< of grey, in that mode
    bool greys_unasked = false;
    std::optional<epaper_frame> shown;
    std::map<std::string, std::string> values;  ///< what epaper_panel_get() returned
};
