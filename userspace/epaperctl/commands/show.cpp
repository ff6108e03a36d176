// SPDX-License-Identifier: LGPL-2.1-or-later
#include <unistd.h>

#include "commands/target.h"

namespace epaper {
namespace {

struct ShowArgs {
    TargetOptions target;
    std::string file = {};
};

void run(const ShowArgs& args) {
    if (args.file == "-" && isatty(STDIN_FILENO))
        throw Error(Exit::Usage, "name a picture file, or pipe one in");
    Target target(args.target);
    target.present(target.panel.load(args.file, target.options));
}

void add_picture_options(cli::Command& command, const std::shared_ptr<ShowArgs>& args) {
    command.option("picture", args->file, "The picture; - or nothing reads standard input")
        .value_name("FILE");
    args->target.add(command, {"fit", "focus", "rotate", "margin", "pad", "dither", "gamma",
                               "saturation", "contrast", "ink-colours", "grey", "no-grey"});
    args->target.add(command, "inks")
        .suggest({"black,white", "black,white,red", "black,white,yellow"});
    args->target.add(command, {"invert", "salvage"});
    command.run = [args] { run(*args); };
}

}  // namespace

void add_show_and_render(cli::Command& root, const DeviceName& device) {
    const auto args =
        std::make_shared<ShowArgs>(ShowArgs{.target = TargetOptions(device), .file = "-"});

    auto& show = root.subcommand("show", "Put a picture on the panel and wait for the glass");
    add_picture_options(show, args);
    args->target.add_glass(show);
    show.footer =
        R"(Reads PNG, JPEG, WebP, GIF, TIFF, SVG, BMP and whatever else libvips does, up to
250 megapixels.

Examples:
  epaperctl show photo.jpg --fit cover --saturation 1.3
  epaperctl show dashboard.png --inks black,white --refresh partial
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
