// SPDX-License-Identifier: GPL-2.0-only
#include "commands/choice.h"
#include "commands/target.h"
#include "frame/dither.h"
#include "picture/picture.h"

namespace epaper {
namespace {

struct Args {
    TargetOptions target;
    std::string file = {};
    Choice<Fit> fit{{"contain", Fit::Contain}, {"cover", Fit::Cover}, {"stretch", Fit::Stretch}};
    Choice<std::optional<int>> rotate{
        {"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}, {"auto", std::nullopt}};
    Choice<Dither> dither{{"floyd-steinberg", Dither::FloydSteinberg},
                          {"atkinson", Dither::Atkinson},
                          {"ordered", Dither::Ordered},
                          {"none", Dither::None}};
    double gamma = 0;
    bool salvage = false;
};

void run(const Args& args) {
    if (args.file == "-" && isatty(STDIN_FILENO))
        throw Error(Exit::Usage, "name a picture file, or pipe one in");
    Target target(args.target);
    const Picture picture = load_picture(
        args.file, target.size(),
        {.fit = args.fit.value(), .rotate = args.rotate.value(), .salvage = args.salvage});
    DitherOptions options{args.dither.value()};
    if (args.gamma > 0)
        options.gamma = args.gamma;
    target.present(dither(picture, target.palette(), options));
}

void add_picture_options(cli::Command& command, const std::shared_ptr<Args>& args) {
    command.option("picture", args->file, "The picture; - or nothing reads standard input")
        .value_name("FILE");
    args->fit.add_to(command, "--fit", "Pad with white, crop, or distort");
    args->rotate.add_to(command, "--rotate",
                        "Turn clockwise; auto turns by 90 if that fits better");
    args->dither.add_to(command, "--dither", "How to mix the inks");
    command.option("--gamma", args->gamma, "Lower is lighter (default: the sRGB curve, about 2.2)")
        .range(0.1, 10);
    args->target.add_grey(command);
    command.option("--salvage", args->salvage, "Use what can be read of a damaged file");
    command.run = [args] { run(*args); };
}

}  // namespace

void add_show_and_render(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<Args>(Args{.target = TargetOptions(device), .file = "-"});

    auto& show = root.subcommand("show", "Put a picture on the panel and wait for the glass");
    add_picture_options(show, args);
    args->target.add_glass(show);
    show.footer =
        R"(Reads PNG, JPEG, WebP, GIF, TIFF, SVG, BMP and whatever else libvips does, up to
250 megapixels.

Examples:
  epaperctl show photo.jpg --fit cover --gamma 1.5
  epaperctl show chart.svg --dither none --refresh partial
  qrencode -o - hello | epaperctl show)";

    auto& render = root.subcommand("render", "Write the picture that show would give, as PNG");
    add_picture_options(render, args);
    args->target.add_preview(render).required();
    add_device_option(render, device);
    render.footer =
        R"(The result is the glass in its native orientation. Without --panel, it is for the
attached panel.

Example:
  epaperctl render --panel kd027qvfsn008 photo.jpg -o preview.png)";
}

}  // namespace epaper
