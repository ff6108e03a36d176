// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/pixel_art.h"

#include <algorithm>
#include <cmath>

#include "frame/auto/solid.h"
#include "picture/lattice.h"

namespace epaper {
namespace {

/// A measured pitch is a little off, which must not cost a whole pixel of each module.
constexpr double kPitchError = 0.004;
/// So near to a module's edge, a pixel may be blurred or belong to the neighbour.
constexpr double kBlur = 1.5;
constexpr int kMostTint = 40;

/// For each new pixel along an axis, the old one to copy.
std::vector<int> sources(int length, double scale, int display, int focus,
                         const std::optional<Lattice>& lattice) {
    const double whole = std::max(std::round(length * scale), 1.0);
    std::vector<int> places(static_cast<int>(std::min<double>(whole, display)));
    double out = std::floor((whole - static_cast<double>(places.size())) * focus / 100) + 0.5;
    for (int& place : places) {
        double at = out / scale;
        if (lattice) {
            const auto [origin, pitch] = *lattice;
            const double modules = (out - std::round(origin * scale)) / scale / pitch;
            const double inset = std::min(pitch / 2, kBlur);
            at = origin + std::floor(modules) * pitch +
                 std::clamp((modules - std::floor(modules)) * pitch, inset, pitch - inset);
        }
        place = std::clamp(static_cast<int>(at), 0, length - 1);
        ++out;
    }
    return places;
}

/// Solid inks for a code's dark and light, since a scanner cannot read modules made of dots.
std::array<Rgb, 2> in_inks(const std::array<Rgb, 2>& tones, Inks inks) {
    const Palette palette(inks, srgb_curve());
    const auto ink_for = [&](Rgb tone, Ink otherwise) {
        const auto [ink, strength] = solid_for(tone, palette);
        return strength > kFull / 2 ? ink : otherwise;
    };
    const Ink dark = ink_for(tones[0], palette.black());
    const Ink light = ink_for(tones[1], palette.white());
    return {rgb_of(dark), rgb_of(light == dark ? palette.white() : light)};
}

/// The nearer of `solid` for a blend of the two tones. Another colour, as in a logo, stays.
Rgb unblended(Rgb colour, const std::array<Rgb, 2>& tones, const std::array<Rgb, 2>& solid) {
    const auto& [dark, light] = tones;
    const int part = luma(colour) - luma(dark);
    const int span = luma(light) - luma(dark);
    for (std::size_t i = 0; i < colour.size(); ++i)
        if (std::abs(dark[i] + (light[i] - dark[i]) * part / span - colour[i]) > kMostTint)
            return colour;
    return solid[2 * part > span];
}

}  // namespace

std::optional<Picture> in_whole_modules(const Picture& picture, Size display, Fit fit,
                                        std::array<int, 2> focus, Inks inks) {
    const std::optional<Modules> modules = find_modules(picture);
    if (!modules)
        return {};
    const auto& axes = modules->axes;
    const std::array room{static_cast<double>(display.width) / picture.size.width,
                          static_cast<double>(display.height) / picture.size.height};
    const double even = fit == Fit::Cover ? std::ranges::max(room) : std::ranges::min(room);
    const double error = modules->blurred ? kPitchError : 1e-9;

    std::array<double, 2> scales = room;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        if (!axes[axis])
            continue;
        const double pitch = axes[axis]->pitch;
        const double wanted = pitch * (fit == Fit::Stretch ? room[axis] : even);
        double pixels =
            fit == Fit::Cover ? std::ceil(wanted * (1 - error)) : std::floor(wanted * (1 + error));
        // Bars may be cut shorter to fit, where they could not get thinner.
        if (pixels < 1 && (axes[1 - axis] || pitch * room[axis] * (1 + error) < 1))
            return {};
        scales[axis] = std::max(pixels, 1.0) / pitch;
        if (!axes[1 - axis] && fit != Fit::Stretch)
            scales[1 - axis] =
                fit == Fit::Cover ? scales[axis] : std::min(scales[axis], room[1 - axis]);
    }

    const std::vector<int> columns =
        sources(picture.size.width, scales[0], display.width, focus[0], axes[0]);
    const std::vector<int> rows =
        sources(picture.size.height, scales[1], display.height, focus[1], axes[1]);
    Picture result({static_cast<int>(columns.size()), static_cast<int>(rows.size())}, Rgb{});
    auto out = result.pixels.begin();
    for (const int y : rows)
        for (const int x : columns)
            *out++ = picture.at(x, y);
    if (const auto& tones = modules->tones) {
        const std::array<Rgb, 2> solid = in_inks(*tones, inks);
        for (Rgb& colour : result.pixels)
            colour = unblended(colour, *tones, solid);
    }
    return result;
}

}  // namespace epaper
