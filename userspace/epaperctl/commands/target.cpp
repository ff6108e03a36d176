// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/target.h"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "api/option_table.h"
#include "api/places.h"

namespace epaper {
namespace {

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
    try {
        for (const std::string& device : libepaper::find_panels())
            bits |= libepaper::Panel::open(device).inks();
    } catch (const libepaper::Error&) {  // NOLINT(bugprone-empty-catch): it has just gone
    }
    return Inks::from_bits(bits);
}

libepaper::Panel panel_for(const TargetOptions& options) {
    if (!options.panel.empty() && options.output.empty())
        throw Error(Exit::Usage,
                    "--panel is for a preview, with --output\n--device chooses an "
                    "attached panel.");
    if (options.rotation && options.panel.empty())
        throw Error(Exit::Usage, "--rotation needs --panel; an attached panel knows its own");
    if (options.panel.empty())
        return libepaper::Panel::open(*options.device);
    return libepaper::Panel::open_preview(std::string(panel_named(options.panel).name),
                                          options.rotation.value_or(0));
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

libepaper::Options TargetOptions::for_library() const {
    libepaper::Options options;
    for (const Given& given : given_) {
        if (given.flag)
            options.set(given.name, true);
        else if (given.whole)
            options.set(given.name, *given.whole);
        else if (given.real != kUnset)
            options.set(given.name, given.real);
        else if (!given.text.empty())
            options.set(given.name, given.text);
    }
    return options;
}

Target::Target(const TargetOptions& given)
    : options(given.for_library()), panel(panel_for(given)), output_(given.output) {}

void Target::tell_of_saved_faults() const {
    if (options.get("no-saved") == "1")
        return;
    try {
        for (const auto& line : panel.saved_settings())
            if (!line.fault.empty())
                warn("passing over " + line.fault);
    } catch (const libepaper::Error& error) {
        warn(std::string("passing over what is saved: ") + error.what());
    }
}

void Target::write_preview(const libepaper::Frame& frame) {
    if (options.get("region").empty())
        return panel.save(frame, output_, options);
    // A panel that is only named has no glass but the file.
    if (panel.is_preview() && panel.get("file").empty())
        panel.set("file", output_);
    libepaper::Frame whole = panel.frame();
    const api::Region region(options.get("region"), {whole.size().width, whole.size().height});
    whole.paste(frame, region.room.x, region.room.y);
    panel.save(whole, output_, options);
}

void Target::present(const libepaper::Frame& frame) {
    if (!output_.empty())
        return write_preview(frame);
    panel.draw(frame, options);
    wait_with_progress(panel);
    if (!options.get("region").empty() && panel.greys() == 4 && options.get("grey") != "1" &&
        panel.get("last_refresh") == "grey")
        warn(
            "the picture around the region has greys, so each change flashes; draw it with "
            "--no-grey");
}

std::string printable(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
    return text;
}

void warn(const std::string& words) {
    std::fprintf(stderr, "epaperctl: %s\n", printable(words).c_str());
}

Error as_own(const libepaper::Error& error) {
    std::string text = error.what();
    const auto replace = [&](const std::string& theirs, const std::string& ours) {
        if (const std::size_t at = text.find(theirs); at != text.npos)
            text.replace(at, theirs.size(), ours);
    };
    for (const api::OptionInfo& option : api::all_options())
        replace(std::string("the option '") + option.name + "'", std::string("--") + option.name);
    replace("one as the device", "one with --device");
    return {static_cast<Exit>(error.code()), text};
}

void wait_with_progress(libepaper::Panel& panel) {
    if (!isatty(STDERR_FILENO)) {
        panel.wait();
        return;
    }
    constexpr int kTickMs = 200;
    ProgressLine line(std::stol(panel.get("nominal_refresh_ms")));
    for (int ms = kTickMs; !panel.wait(kTickMs); ms += kTickMs)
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
