// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: settings and options that are saved for a panel.
#include <algorithm>
#include <cstdio>

#include "api/handles.h"
#include "api/places.h"
#include "api/settings_file.h"
#include "common/file.h"
#include "common/install.h"
#include "frame/ink_colours.h"

using namespace epaper;
using namespace epaper::api;

namespace {

using SavedLine = SettingsFile::Line;

constexpr std::string_view kInkColours = "ink-colours";

/// Returns the value in our spelling. Throws if it could not hold on this panel.
std::string checked_option(epaper_panel& panel, const OptionInfo& option, const std::string& text) {
    const std::string value = option.checked(text);
    if (option.name == kInkColours)
        read_ink_colours(value, panel.inks);
    if (const auto ink = find_ink(value); ink && option.kind == OptionInfo::Kind::Word)
        panel.require({*ink});
    // Asking for size() could take the display.
    if (option.kind == OptionInfo::Kind::Margins && !panel.get("width").empty())
        within_margins(value, panel.size());
    return value;
}

/// As checked_option(), for any line of the file.
std::string checked_line(epaper_panel& panel, const SavedLine& line) {
    if (const OptionInfo* option = saved_option(line.name)) {
        if (line.value.empty())
            throw Error(Exit::Usage, line.name + " has no value");
        const std::string folder =
            panel.settings_file.substr(0, panel.settings_file.rfind('/') + 1);
        const bool beside = line.name == kInkColours && !line.value.starts_with('/');
        return checked_option(panel, *option, beside ? folder + line.value : line.value);
    }
    if (const SettingInfo* setting = saved_setting(line.name))
        return panel.checked_setting(*setting, line.value);
    if (line.name != kVerified)
        throw Error(Exit::Usage, "'" + line.name + "' is nothing that can be saved");
    return line.value;
}

std::vector<SavedLine> saved_lines(const epaper_panel& panel) {
    return panel.settings_file.empty() ? std::vector<SavedLine>()
                                       : SettingsFile(panel.settings_file).read();
}

/// What `action` throws, with the line's place; empty if all goes well.
template <typename Action>
std::string fault_of(const epaper_panel& panel, const SavedLine& line, Action action) {
    try {
        action();
        return {};
    } catch (const Error& error) {
        const std::string cause = error.what();
        return panel.settings_file + ", line " + std::to_string(line.number) + ": " +
               cause.substr(0, cause.find('\n'));
    }
}

/// A service may not be able to read the user's own file, so a copy is kept.
std::string ink_colours_copy(const epaper_panel& panel) {
    return panel.settings_file.substr(0, panel.settings_file.rfind('.')) + ".inks";
}

void forget_saved(epaper_panel& panel, const std::string& name) {
    if (std::ranges::count(saved_lines(panel), name, &SavedLine::name) == 0) {
        if (!saved_setting(name) && !saved_option(name) && name != kVerified)
            throw Error(Exit::Usage, "'" + name + "' is nothing that can be saved");
        return;
    }
    SettingsFile(panel.settings_file).change({{name, {}}});
    if (name == kInkColours)
        std::remove(ink_colours_copy(panel).c_str());
}

void save_option(epaper_panel& panel, const std::string& name, const std::string& text) {
    const SettingsFile file(panel.settings_file);
    if (name != kInkColours || text.empty())
        return file.change({{name, checked_line(panel, {0, name, text})}});
    checked_option(panel, *saved_option(name), text);
    const std::string copy = ink_colours_copy(panel);
    file.require_writable();
    install_file(copy, read_file(text));
    file.change({{name, copy.substr(copy.rfind('/') + 1)}});
}

void save_setting(epaper_panel& panel, const SettingInfo& setting, const std::string& text) {
    const SettingsFile file(panel.settings_file);
    const std::string value = panel.checked_setting(setting, text);
    file.require_writable();
    // The driver has the last word on a value, so it is asked first.
    const std::string before = panel.get(setting.name);
    panel.change(setting.name, value);
    try {
        file.change({{setting.name, value}});
    } catch (const Error&) {
        panel.change(setting.name, before);
        throw;
    }
}

}  // namespace

epaper_options epaper_panel::with_saved(const epaper_options* given) {
    epaper_options options = given ? *given : epaper_options();
    const OptionReader read(given);
    if (settings_file.empty() || read.flag("no-saved"))
        return options;
    options.values["no-saved"] = "1";
    std::map<std::string, std::string> saved;
    // epaper_panel_saved_settings() tells of what is passed over here.
    fault_of(*this, {}, [&] {
        for (const SavedLine& line : saved_lines(*this))
            if (const OptionInfo* option = saved_option(line.name))
                fault_of(*this, line, [&] { saved[option->name] = checked_line(*this, line); });
    });
    // Margins are those of the glass, and not of each region.
    if (!read.text("region").empty())
        saved.erase("margin");
    if (read.flag("grey"))
        saved.erase("no-grey");
    // The inks that are chosen for this picture override a saved one that is not among them.
    if (const auto pad = saved.find("pad"); pad != saved.end())
        if (const auto ink = find_ink(pad->second); ink && !palette(given).has(*ink))
            saved.erase(pad);
    options.values.merge(saved);
    return options;
}

std::string epaper_panel::restore_settings() {
    std::string faults;
    for (const SavedLine& line : saved_lines(*this)) {
        const std::string fault = fault_of(*this, line, [&] {
            const std::string value = checked_line(*this, line);
            if (saved_setting(line.name))
                change(line.name, value);
        });
        faults += fault.empty() || faults.empty() ? fault : '\n' + fault;
    }
    return faults;
}

epaper_options* epaper_panel_options(epaper_panel* panel, const epaper_options* options) {
    return guarded([&] { return new epaper_options(held(panel).with_saved(options)); });
}

int epaper_panel_save_setting(epaper_panel* panel, const char* name, const char* value) {
    return called([&] {
        if (held(panel).settings_file.empty())
            throw Error(Exit::Unsupported, "nothing is saved for this preview");
        const std::string ours = spelt_as_saved(given(name, "the setting's name"));
        if (!value)
            forget_saved(*panel, ours);
        else if (const SettingInfo* setting = saved_setting(ours))
            save_setting(*panel, *setting, value);
        else if (saved_option(ours))
            save_option(*panel, ours, value);
        else
            throw Error(Exit::Usage, "'" + ours + "' is nothing that can be saved");
    });
}

int epaper_panel_saved_settings(epaper_panel* panel,
                                void (*found)(const char*, const char*, const char*, void*),
                                void* data) {
    return called([&] {
        const std::vector<SavedLine> lines = saved_lines(held(panel));
        for (const SavedLine& line : lines) {
            const std::string fault = fault_of(*panel, line, [&] { checked_line(*panel, line); });
            if (found)
                found(line.name.c_str(), line.value.c_str(),
                      fault.empty() ? nullptr : fault.c_str(), data);
        }
        return static_cast<int>(lines.size());
    });
}

int epaper_panel_restore_settings(epaper_panel* panel) {
    return called([&] {
        if (const std::string faults = held(panel).restore_settings(); !faults.empty())
            throw Error(Exit::BadInput, faults);
    });
}
