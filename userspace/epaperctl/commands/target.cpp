// SPDX-License-Identifier: GPL-2.0-only
#include "commands/target.h"

#include <fmt/core.h>

#include "epaper/file.h"
#include "picture/picture.h"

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

    void update(std::chrono::duration<double> elapsed) {
        // A partial refresh is over before the line could be read.
        if (elapsed.count() < 1)
            return;
        shown_ = true;
        fmt::print(stderr, "\rRefreshing: {:.1f} s (a full refresh takes about {} s)\033[K",
                   elapsed.count(), nominal_s_);
    }

private:
    long nominal_s_;
    bool shown_ = false;
};

void commit(const Device& device, Card& card, const Framebuffer& buffer, const std::string& mode) {
    if (mode.empty()) {
        card.commit(buffer);
        return;
    }
    device.set("next_refresh_mode", mode);
    try {
        card.commit(buffer);
    } catch (const Error&) {
        device.set("next_refresh_mode", "none");  // or it would fall to another program's frame
        throw;
    }
}

}  // namespace

void TargetOptions::add_glass(cli::Command& command) {
    add_device_option(command, device);
    command.option("--refresh", refresh, "Refresh mode for this picture only")
        .choices({"auto", "full", "fast", "partial"});
}

cli::Option& TargetOptions::add_preview(cli::Command& command) {
    command.option("--panel", panel, "Preview for this panel, which need not be attached")
        .value_name("NAME")
        .suggest(panel_names());
    command.option("--rotation", rotation, "With --panel: the rotation in its device tree")
        .choices({"0", "90", "180", "270"});
    return command.option("-o,--output", output, "Write a PNG preview, leaving the glass alone")
        .value_name("FILE");
}

void TargetOptions::add_grey(cli::Command& command) {
    command.option("--grey", grey, "Use four greys also where the panel lists them as optional");
    command.option("--no-grey", no_grey, "Use no greys, which allows a partial refresh");
}

Target::Target(TargetOptions options) : options_(std::move(options)) {
    const bool quick = options_.refresh == "fast" || options_.refresh == "partial";
    options_.no_grey |= quick;
    if (options_.grey && options_.no_grey)
        throw Error(Exit::Usage, "--grey excludes --no-grey, and a fast or partial --refresh");
    if (!options_.panel.empty() && options_.output.empty())
        throw Error(Exit::Usage,
                    "--panel is for a preview, with --output\n--device chooses an "
                    "attached panel.");
    if (options_.rotation && options_.panel.empty())
        throw Error(Exit::Usage, "--rotation needs --panel; an attached panel knows its own");

    if (options_.panel.empty())
        describe(device_.emplace(Device::find(*options_.device)));
    else
        describe(panel_named(options_.panel));
    if (options_.grey)
        require(Ink::Dark);
}

void Target::describe(const Panel& panel) {
    name_ = panel.name;
    rotation_ = options_.rotation.value_or(0);
    size_ = Size{panel.width, panel.height}.turned(rotation_);
    red_ = panel.coloured();
    grey_ = panel.grey.support;
}

void Target::describe(const Device& device) {
    name_ = device.get("panel");
    rotation_ = static_cast<int>(device.number("rotation"));
    const auto known = device.size();
    size_ = known ? *known : Card(device.node()).size();
    red_ = device.get("colors") == to_string(inks::black_white_red);
    if (device.lists("modes", "grey"))
        grey_ = Support::standard;
    else if (device.lists("optional_modes", "grey"))
        grey_ = Support::optional;
}

Inks Target::palette() const {
    if (red_)
        return inks::black_white_red;
    const bool grey = options_.grey || (grey_ == Support::standard && !options_.no_grey);
    return grey ? inks::four_greys : inks::black_white;
}

void Target::require(Ink ink) const {
    if (ink == Ink::Red && !red_)
        throw Error(Exit::Unsupported, name_ + " has no red");
    if ((ink == Ink::Dark || ink == Ink::Light) && grey_ == Support::none)
        throw Error(Exit::Unsupported, name_ + " has no waveform for greys");
}

void Target::present(const Frame& frame) {
    if (!options_.output.empty()) {
        write_file(options_.output, encode_png(rotated(frame, rotation_)));
        return;
    }
    const Device& device = device_.value();
    if (!card_)
        card_.emplace(device.node());
    // R2 always takes the slow grey waveform, so it is kept for frames that need it.
    Framebuffer buffer(card_->fd(), size_, has_greys(frame) ? Format::R2 : Format::Xrgb8888);
    buffer.draw(frame);
    commit(device, *card_, buffer, options_.refresh);
    wait_with_progress(device);
}

void wait_with_progress(const Device& device) {
    if (!isatty(STDERR_FILENO)) {
        device.wait_for_glass();
        return;
    }
    ProgressLine line(device.number("nominal_refresh_ms"));
    device.wait_for_glass([&](std::chrono::milliseconds elapsed) { line.update(elapsed); });
}

}  // namespace epaper
