// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/target.h"

#include <epaper/picture.h>

#include <unistd.h>

#include <cstdio>

#include "api/option_table.h"

namespace epaper {
namespace {

using api::checked;
using api::owned;

class ProgressLine {
public:
    explicit ProgressLine(long nominal_ms) : nominal_s_((nominal_ms + 500) / 1000) {}
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() {
        if (shown_)
            std::fputs("\r\033[K", stderr);
    }

    void update(int elapsed_ms) {
        // A partial refresh is over before the line could be read.
        if (elapsed_ms < 1000)
            return;
        shown_ = true;
        std::fprintf(stderr, "\rRefreshing: %.1f s (a full refresh can take %ld s)\033[K",
                     elapsed_ms / 1000.0, nominal_s_);
    }

private:
    long nominal_s_;
    bool shown_ = false;
};

/// The set of all their inks; empty if no panel is attached.
Inks attached_inks() {
    int bits = 0;
    const auto add = [](const char* device, void* set) {
        const api::Owned<epaper_panel> panel(epaper_panel_open(device));
        *static_cast<int*>(set) |= std::max(epaper_panel_inks(panel.get(), nullptr), 0);
    };
    epaper_find_panels(add, &bits);
    return api::inks_of(bits);
}

}  // namespace

cli::Option& TargetOptions::add(cli::Command& command, const char* name) {
    using enum api::OptionInfo::Kind;
    const api::OptionInfo& info = api::option_info(name);
    Given& given = given_.emplace_back(Given{name});
    std::string help = info.help;
    if (info.kind != Flag && *info.fallback)
        help.append(" (default: ").append(info.fallback).append(")");

    cli::Option& option = command.option(std::string("--") + name, given.text, help);
    if (info.kind == Flag)
        option.target = &given.flag;
    else if (info.kind == Word)
        option.choices(info.words);
    else if (info.kind == Whole)
        option.range(info.least, info.most).target = &given.whole;
    else if (info.kind == Real)
        option.range(info.least, info.most).target = &given.real;
    return option.value_name(info.placeholder);
}

void TargetOptions::add(cli::Command& command, std::initializer_list<const char*> names) {
    for (const char* name : names)
        add(command, name);
}

void TargetOptions::add_glass(cli::Command& command) {
    add_device_option(command, device);
    add(command, {"refresh", "wait"});
}

cli::Option& TargetOptions::add_preview(cli::Command& command) {
    command.option("--panel", panel, "Preview for this panel, which need not be attached")
        .value_name("NAME")
        .suggest(panel_names());
    command.option("--rotation", rotation, "With --panel: the rotation in its device tree")
        .choices({"0", "90", "180", "270"});
    add(command, "as-seen");
    return command.option("-o,--output", output, "Write a PNG preview, leaving the glass alone")
        .value_name("FILE");
}

api::Owned<epaper_options> TargetOptions::for_library() const {
    auto options = owned(epaper_options_new());
    for (const Given& given : given_) {
        const std::string value = given.flag             ? "1"
                                  : given.whole          ? std::to_string(*given.whole)
                                  : given.real != kUnset ? spelt_number(given.real)
                                                         : given.text;
        if (!value.empty())
            checked(epaper_options_set(options.get(), given.name, value.c_str()));
    }
    return options;
}

Target::Target(const TargetOptions& options)
    : output_(options.output), options_(options.for_library()) {
    if (!options.panel.empty() && output_.empty())
        throw Error(Exit::Usage,
                    "--panel is for a preview, with --output\n--device chooses an "
                    "attached panel.");
    if (options.rotation && options.panel.empty())
        throw Error(Exit::Usage, "--rotation needs --panel; an attached panel knows its own");

    if (options.panel.empty()) {
        panel_ = open_panel(options.device);
    } else {
        const std::string name(panel_named(options.panel).name);
        panel_ = owned(epaper_panel_open_preview(name.c_str(), options.rotation.value_or(0)));
    }
}

void Target::present(const api::Owned<epaper_frame>& frame) const {
    if (!output_.empty()) {
        checked(epaper_picture_save(panel(), frame.get(), output_.c_str(), options()));
        return;
    }
    checked(epaper_panel_draw(panel(), frame.get(), options()));
    wait_with_progress(panel());
}

api::Owned<epaper_panel> open_panel(const DeviceName& device) {
    return owned(epaper_panel_open(device->c_str()));
}

void wait_with_progress(epaper_panel* panel) {
    if (!isatty(STDERR_FILENO)) {
        checked(epaper_panel_wait(panel, -1));
        return;
    }
    constexpr int kTickMs = 200;
    ProgressLine line(std::stol(checked(epaper_panel_get(panel, "nominal_refresh_ms"))));
    for (int ms = kTickMs; !checked(epaper_panel_wait(panel, kTickMs)); ms += kTickMs)
        line.update(ms);
}

void offer_attached_inks(cli::Option& option) {
    option.offered = [all = option.values] {
        const Inks attached = attached_inks();
        std::vector<std::string> words;
        for (const std::string& word : all)
            if (const auto ink = find_ink(word); !ink || attached == Inks() || attached.has(*ink))
                words.push_back(word);
        return words;
    };
}

}  // namespace epaper
