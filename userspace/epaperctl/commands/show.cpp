// SPDX-License-Identifier: LGPL-2.1-or-later
#include <unistd.h>

#include <cstdio>
#include <filesystem>

#include "commands/target.h"
#include "common/state.h"

namespace epaper {
namespace {

struct ShowArgs {
    TargetOptions target;
    std::string file = {};
};

void show_frame(Target& target, const ShowArgs& args, const libepaper::Frame& frame) {
    target.present(frame);
    // The library does this only for the option if-changed, which a later run may be the first to
    // give.
    if (args.target.output.empty() && !target.panel.is_preview() &&
        target.options.get("region").empty()) {
        const std::span inks(frame.inks(), frame.size().width * frame.size().height);
        LastShown([&](const char* name) {
            return target.panel.get(name);
        }).note(std::as_bytes(inks));
    }
}

void show_next(Target& target, const ShowArgs& args) {
    libepaper::Folder folder(target.panel, args.file);
    const auto passed_over = [](const std::string& file, const std::string& reason) {
        // Advice follows the first line, and the name may have lines of its own.
        const std::size_t end =
            reason.find('\n', std::min(reason.find(file), reason.size()) + file.size());
        warn("passing over " + reason.substr(0, end));
    };
    show_frame(target, args, folder.next(target.options, passed_over));
    if (!args.target.output.empty())
        return;
    folder.keep_place();
    std::puts(printable(folder.file()).c_str());
}

void run(const ShowArgs& args) {
    if (args.file == "-" && isatty(STDIN_FILENO))
        throw Error(Exit::Usage, "name a picture file or a folder, or pipe a picture in");
    Target target(args.target);
    target.tell_of_saved_faults();
    std::error_code absent;
    if (args.file != "-" && std::filesystem::is_directory(args.file, absent))
        return show_next(target, args);
    const auto frame = target.panel.load(args.file, target.options);
    if (target.options.get("shuffle") == "1")
        throw Error(Exit::Usage, "--shuffle is for a folder");
    show_frame(target, args, frame);
}

void add_picture_options(cli::Command& command, const std::shared_ptr<ShowArgs>& args) {
    command.option("picture", args->file, "A picture or a folder; - or nothing is standard input")
        .value_name("FILE");
    args->target.add(command, {"fit", "focus", "rotate", "margin", "pad", "dither", "gamma",
                               "saturation", "contrast", "ink-colours", "grey", "no-grey"});
    args->target.add(command, "inks")
        .suggest({"black,white", "black,white,red", "black,white,yellow"});
    args->target.add(command, {"invert", "salvage", "shuffle", "region", "no-saved"});
    command.run = [args] { run(*args); };
}

}  // namespace

void add_show_and_render(cli::Command& root, const DeviceName& device) {
    const auto args =
        std::make_shared<ShowArgs>(ShowArgs{.target = TargetOptions(device), .file = "-"});

    auto& show = root.subcommand("show", "Put a picture on the panel and wait for the glass");
    add_picture_options(show, args);
    args->target.add(show, "if-changed");
    args->target.add_glass(show);
    show.footer =
        R"(Reads PNG, JPEG, WebP, GIF, TIFF, SVG, BMP and whatever else libvips does, up to
250 megapixels. Of a folder, it shows the next picture and prints its name.

Examples:
  epaperctl show photo.jpg --fit cover --saturation 1.3
  epaperctl show dashboard.png --inks black,white --refresh partial
  epaperctl show ~/Pictures --shuffle
  epaperctl show icon.png --region 10,10,64,64
  qrencode -o - hello | epaperctl show)";

    auto& render = root.subcommand("render", "Write the picture that show would give, as PNG");
    add_picture_options(render, args);
    args->target.add_preview(render).required();
    add_device_option(render, device);
    render.footer =
        R"(The result is the glass in its native orientation. Without --panel, it is for the
attached panel.

Example:
  epaperctl render --panel kd027qvfsn008 photo.jpg --as-seen -o preview.png)";
}

}  // namespace epaper
