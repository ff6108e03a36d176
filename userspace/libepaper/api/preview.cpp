// SPDX-License-Identifier: LGPL-2.1-or-later
// A stand-in for a panel. It refuses what the driver would, and writes its pictures to a file.
#include <dlfcn.h>
#include <sys/eventfd.h>

#include <filesystem>

#include "api/handles.h"
#include "api/option_table.h"
#include "common/fd.h"
#include "common/file.h"
#include "device/device.h"
#include "panels/names.h"
#include "release.h"

namespace epaper {
namespace {

using Facts = std::map<std::string, std::string>;

/// libepaper needs only libdrm, so it borrows the PNG reader and writer of the library beside it.
template <typename Result, typename... Arguments>
Result borrowed(const char* function, Arguments... arguments) {
    Dl_info own{};
    std::string file = dladdr(epaper_version(), &own) ? own.dli_fname : "";
    file.replace(file.rfind('/') + 1, file.npos, PICTURE_LIBRARY);
    void* library = dlopen(file.c_str(), RTLD_LAZY | RTLD_NODELETE);
    void* found = library ? dlsym(library, function) : nullptr;
    if (!found)
        throw Error(Exit::Unsupported,
                    std::string("a preview's file needs libepaper-picture: ") + dlerror());
    return api::checked(reinterpret_cast<Result (*)(Arguments...)>(found)(arguments...));
}

class Preview : public epaper_panel {
public:
    /// `facts` are those of the glass.
    Preview(Size size, Facts facts) : size_(size), facts_(std::move(facts)) {
        constexpr std::pair<const char*, const char*> kAtRest[] = {{"device", ""},
                                                                   {"spi", ""},
                                                                   {"fbdev", ""},
                                                                   {"temperature_c", ""},
                                                                   {"file", ""},
                                                                   {"waveform", "otp"},
                                                                   {"state", "idle"},
                                                                   {"last_error", ""},
                                                                   {"console", "0"},
                                                                   {"last_refresh", "none"},
                                                                   {"refresh_count", "0"},
                                                                   {"last_refresh_ms", "0"},
                                                                   {"nominal_refresh_ms", "0"}};
        for (const auto& [attribute, value] : kAtRest)
            facts_[attribute] = value;
        facts_["width"] = std::to_string(size.width);
        facts_["height"] = std::to_string(size.height);
        for (const api::SettingInfo& setting : api::all_settings())
            if (setting.fallback)
                facts_[setting.name] = setting.fallback;
    }

    Size size() override { return size_; }

    std::string get(const std::string& attribute) override {
        if (!facts_.contains(attribute))
            throw Error(Exit::Unsupported, "a preview has no '" + attribute + "'");
        return facts_[attribute];
    }

    void set(const std::string& attribute, const std::string& value) override {
        if (attribute != "file")
            check_setting(attribute, value);
        if (attribute != "refresh")
            facts_[attribute] = attribute == "extra_modes" && value == "none" ? "" : value;
        else if (shown)
            refreshed(value);
        else
            throw nothing_to_refresh();
        if (attribute == "file" && shown)
            known_file_ = file_digest();
    }

    void take(Duration /*patience*/) override {}

    /// The file is this preview's glass, and another program may have drawn it.
    void recall() override {
        const auto there = file_digest();
        if (!there || (shown && there == known_file_))
            return;
        const epaper_options exactly{
            {{"region", "0,0"},
             {"rotate", std::to_string((360 - std::stoi(facts_["rotation"])) % 360)},
             {"dither", "none"},
             {"grey", levels > 2 ? "1" : "0"},
             {"no-saved", "1"}}};
        const std::unique_ptr<epaper_frame> found(
            borrowed<epaper_frame*>("epaper_picture_load", static_cast<epaper_panel*>(this),
                                    facts_["file"].c_str(), &exactly));
        if (found->frame.size != size_)
            throw Error(Exit::Usage, facts_["file"] + " is not a preview of " + name);
        shown = std::move(*found);
        known_file_ = there;
    }

    bool shows(const Frame& part, Rect place) override {
        if (called([&] { recall(); }) < 0 || !shown)
            return false;
        Frame there(part.size, Ink::White);
        paste(there, shown->frame, -place.x, -place.y);
        return there == part;
    }

    void present(epaper_frame& frame, Rect /*damage*/, const epaper_options* options) override {
        std::string mode = api::OptionReader(options).text("refresh");
        require_offer(mode);
        if (!facts_["file"].empty())
            borrowed<int>("epaper_picture_save", static_cast<epaper_panel*>(this), &frame,
                          facts_["file"].c_str(), options);
        known_file_ = file_digest();
        // The driver's policy is not modelled, so a mode that nobody has named is "full".
        const std::string next = std::exchange(facts_["next_refresh_mode"], "none");
        if (mode.empty())
            mode = next == "none" ? facts_["refresh_mode"] : next;
        refreshed(!inks.includes(inks_in(frame.frame.pixels)) ? "grey"
                  : mode == "auto"                            ? "full"
                                                              : mode_in(mode));
    }

    bool wait(Duration /*timeout*/) override {
        eventfd_t count = 0;
        if (changes_)
            eventfd_read(changes_.get(), &count);
        return true;
    }

    int fd() override {
        if (!changes_)
            changes_ = Fd(eventfd(shown.has_value(), EFD_CLOEXEC | EFD_NONBLOCK));
        return changes_ ? changes_.get() : throw os_error("cannot watch the preview");
    }

    bool acquire(Duration /*timeout*/) override { return true; }
    void release() override {}
    const Device* device() override { return nullptr; }

private:
    static std::string mode_in(const std::string& wish) { return wish.substr(0, wish.find('-')); }

    /// Two pictures can be written within one tick of a file's clock, so that is not enough.
    std::optional<std::uint64_t> file_digest() {
        const std::string& file = facts_["file"];
        std::error_code absent;
        if (file == "-" || !std::filesystem::is_regular_file(file, absent) ||
            access(file.c_str(), R_OK) != 0)
            return {};
        return digest(read_file(file));
    }

    void check_setting(const std::string& attribute, const std::string& value) {
        for (const api::SettingInfo& setting : api::all_settings()) {
            if (attribute == setting.name) {
                checked_setting(setting, value);
                return;
            }
        }
        get(attribute);
        throw Error(Exit::Usage, attribute + " can only be read");
    }

    void refreshed(const std::string& mode) {
        facts_["last_refresh"] = mode;
        facts_["refresh_count"] = std::to_string(++refreshes_);
        if (changes_)
            eventfd_write(changes_.get(), 1);
    }

    Size size_;
    Facts facts_;
    std::optional<std::uint64_t> known_file_;  ///< its digest when `shown` was last true
    long refreshes_ = 0;
    Fd changes_;
};

}  // namespace

std::unique_ptr<epaper_panel> open_preview(const std::string& name, int rotation) {
    const Panel* glass = find_panel(name);
    if (!glass)
        throw Error(Exit::Usage, why_no_panel(name));
    Facts facts;
    facts["rotation"] = check_word("rotation", std::to_string(rotation), {"0", "90", "180", "270"});
    facts["panel"] = glass->name;
    facts["controller"] = to_string(glass->controller);
    facts["colors"] = to_string(glass->inks);
    facts["modes"] = glass->modes();
    facts["optional_modes"] = glass->modes(Support::optional);
    auto panel = std::make_unique<Preview>(Size{glass->width, glass->height}.turned(rotation),
                                           std::move(facts));
    panel->learn_facts();
    return panel;
}

std::unique_ptr<epaper_panel> open_custom(Size size, Inks inks) {
    const bool greys = inks == inks::four_greys || inks == inks::sixteen_greys;
    if (!greys && !(inks.includes(inks::black_white) && inks.levels() == 2))
        throw Error(Exit::Usage,
                    "the inks must be four or sixteen greys, or black and white with any colours");
    Facts facts;
    facts["rotation"] = "0";
    facts["panel"] = facts["controller"] = "custom";
    facts["colors"] = to_string(greys ? inks::black_white : inks);
    facts["modes"] = greys ? "full grey" : "full";
    facts["optional_modes"] = inks.levels() == inks.size() ? "fast partial" : "";
    auto panel = std::make_unique<Preview>(size, std::move(facts));
    panel->learn_facts();
    panel->levels = inks.levels();
    return panel;
}

}  // namespace epaper
