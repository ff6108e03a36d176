// SPDX-License-Identifier: GPL-2.0-only
#include "frame/gamut.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace epaper {
namespace {

using Vector = std::array<float, 3>;
using Matrix = std::array<Vector, 3>;

// Out of gamut, an error of hue counts so many times one of lightness or chroma.
constexpr float kHueWeight = 1.6F;
constexpr int kRounds = 7;
/// Linear sRGB to CIE XYZ, as shares of D65's.
constexpr Matrix kToXyz{{{0.4339F, 0.3762F, 0.1899F}, kLuminance, {0.0177F, 0.1095F, 0.8728F}}};

float dot(const Vector& a, const Vector& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Vector cross(const Vector& a, const Vector& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Vector plus(const Vector& a, const Vector& b, float times) {
    return {a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]};
}

Vector mapped(const Matrix& matrix, const Vector& v) {
    return {dot(matrix[0], v), dot(matrix[1], v), dot(matrix[2], v)};
}

/// CIELAB's compression of X, Y and Z, and its slope there.
struct Compressed {
    explicit Compressed(const Light& light) : xyz(mapped(kToXyz, light)) {
        for (std::size_t i = 0; i < xyz.size(); ++i) {
            const bool toe = xyz[i] < 0.008856F;
            value[i] = toe ? 7.787F * xyz[i] + 16 / 116.F : std::cbrt(xyz[i]);
            slope[i] = toe ? 7.787F : 1 / (3 * value[i] * value[i]);
        }
    }

    /// The value for other light, by the tangent.
    Vector extrapolated(const Light& light) const {
        Vector other = mapped(kToXyz, light);
        for (std::size_t i = 0; i < other.size(); ++i)
            other[i] = value[i] + slope[i] * (other[i] - xyz[i]);
        return other;
    }

    Vector xyz;
    Vector value{};
    Vector slope{};
};

/// From compressed XYZ to lightness, and to chroma along and across the hue of `colour`.
Matrix error_axes(const Compressed& colour) {
    constexpr Vector a{500, -500, 0};
    constexpr Vector b{0, 200, -200};
    const float hue = std::atan2(dot(b, colour.value), dot(a, colour.value));
    const float cos = std::cos(hue);
    const float sin = std::sin(hue);
    return {{{0, 116, 0},
             plus(plus({}, a, cos), b, sin),
             plus(plus({}, a, -sin * kHueWeight), b, cos * kHueWeight)}};
}

/// The point of a triangle that is nearest to the origin.
struct Foot {
    Vector weights{};
    float distance_squared = std::numeric_limits<float>::max();
};

Foot foot_on(const Matrix& corners) {
    Foot best;
    const auto consider = [&](const Vector& weights) {
        Vector point{};
        for (std::size_t i = 0; i < corners.size(); ++i)
            point = plus(point, corners[i], weights[i]);
        if (dot(point, point) < best.distance_squared)
            best = {weights, dot(point, point)};
    };
    const Vector normal = cross(plus(corners[1], corners[0], -1), plus(corners[2], corners[0], -1));
    Vector inner{};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const std::size_t next = (i + 1) % 3;
        const Vector side = plus(corners[next], corners[i], -1);
        Vector weights{};
        weights[next] = std::clamp(-dot(corners[i], side) / dot(side, side), 0.F, 1.F);
        weights[i] = 1 - weights[next];
        consider(weights);
        inner[(i + 2) % 3] = dot(cross(corners[i], corners[next]), normal);
    }
    if (std::ranges::min(inner) > 0)
        consider(plus({}, inner, 1 / (inner[0] + inner[1] + inner[2])));
    return best;
}

float hue_of(const Light& light) {
    return std::atan2(std::numbers::sqrt3_v<float> * (light[1] - light[2]),
                      2 * light[0] - light[1] - light[2]);
}

Light relative_light(Ink ink, Inks glass) {
    const auto seen = [&](Ink which) { return light_of(as_seen(which, glass), srgb_curve()); };
    const Light range = plus(seen(Ink::White), seen(Ink::Black), -1);
    const Light light = plus(seen(ink), seen(Ink::Black), -1);
    return {light[0] / range[0], light[1] / range[1], light[2] / range[2]};
}

}  // namespace

Gamut::Gamut(const Palette& palette, Inks glass, const Curve& curve)
    : curve_(curve), nodes_(std::size_t{kNodes} * kNodes * kNodes) {
    for (int code = 0; code < 256; ++code) {
        const int below = code / kStep * kStep;
        const float span = curve[std::min(below + kStep, 255)] - curve[below];
        fraction_[code] = span > 0 ? (curve[code] - curve[below]) / span : 0;
    }

    std::vector<std::size_t> by_hue;
    for (const Ink ink : palette.colours()) {
        by_hue.push_back(inks_.size());
        inks_.push_back(relative_light(ink, glass));
    }
    std::ranges::sort(by_hue, {}, [&](std::size_t ink) { return hue_of(inks_[ink]); });
    const std::size_t white = inks_.size();
    const std::size_t black = white + 1;
    inks_.insert(inks_.end(), {{1, 1, 1}, {0, 0, 0}});

    for (std::size_t i = 0; i < by_hue.size(); ++i) {
        const std::size_t ink = by_hue[i];
        const std::size_t next = by_hue[(i + 1) % by_hue.size()];
        faces_.push_back({ink, white, black});
        // Inks more than half the circle apart do not enclose the hues between them.
        if (std::sin(hue_of(inks_[next]) - hue_of(inks_[ink])) > 0) {
            neighbours_.emplace_back(ink, next);
            faces_.insert(faces_.end(), {{ink, next, white}, {ink, next, black}});
        }
    }
}

Mix Gamut::mix_of(Rgb colour) {
    struct Axis {
        float fraction;
        int stride;
    };
    Axis a{fraction_[colour[0]], kNodes * kNodes};
    Axis b{fraction_[colour[1]], kNodes};
    Axis c{fraction_[colour[2]], 1};
    const int first =
        colour[0] / kStep * a.stride + colour[1] / kStep * b.stride + colour[2] / kStep;
    // Of the cube's six tetrahedra, each has the grey diagonal, so that grey stays without colour.
    if (a.fraction < b.fraction)
        std::swap(a, b);
    if (b.fraction < c.fraction)
        std::swap(b, c);
    if (a.fraction < b.fraction)
        std::swap(a, b);
    Mix mix;
    mix.add(node(first), 1 - a.fraction);
    mix.add(node(first + a.stride), a.fraction - b.fraction);
    mix.add(node(first + a.stride + b.stride), b.fraction - c.fraction);
    mix.add(node(first + a.stride + b.stride + c.stride), c.fraction);
    return mix;
}

inline const Mix& Gamut::node(int index) {
    std::optional<Mix>& mix = nodes_[index];
    if (!mix) [[unlikely]] {
        const auto light = [&](int step) { return curve_[std::min(step % kNodes * kStep, 255)]; };
        const Light wanted{light(index / kNodes / kNodes), light(index / kNodes), light(index)};
        mix = inside(wanted);
        if (!mix)
            mix = closest(wanted);
    }
    return *mix;
}

std::optional<Mix> Gamut::inside(const Light& wanted) const {
    if (faces_.empty() || (wanted[0] == wanted[1] && wanted[1] == wanted[2]))
        return Mix{luminance(wanted)};
    constexpr Light white{1, 1, 1};
    for (const auto& [first, second] : neighbours_) {
        const Light& a = inks_[first];
        const Light& b = inks_[second];
        const float volume = dot(white, cross(a, b));
        const Vector shares =
            plus({}, mapped({cross(a, b), cross(b, white), cross(white, a)}, wanted), 1 / volume);
        if (std::ranges::min(shares) >= 0 && dot(shares, white) <= 1) {
            Mix mix{shares[0]};
            mix.colours[first] = shares[1];
            mix.colours[second] = shares[2];
            return mix;
        }
    }
    return {};
}

/// Gauss-Newton: where CIELAB is taken as linear, the closest mix is a foot on one of the faces.
Mix Gamut::closest(const Light& wanted) const {
    const Compressed goal(wanted);
    const Matrix axes = error_axes(goal);
    std::array<float, kMaxColours + 2> shares{};
    Light light = wanted;
    for (int round = 0; round < kRounds; ++round) {
        const Compressed here(light);
        std::array<Vector, kMaxColours + 2> errors{};
        for (std::size_t ink = 0; ink < inks_.size(); ++ink)
            errors[ink] = mapped(axes, plus(here.extrapolated(inks_[ink]), goal.value, -1));
        Foot best;
        std::array<std::size_t, 3> best_face{};
        for (const auto& face : faces_) {
            const Foot foot = foot_on({errors[face[0]], errors[face[1]], errors[face[2]]});
            if (foot.distance_squared < best.distance_squared) {
                best = foot;
                best_face = face;
            }
        }
        // Whole steps would swing between two faces.
        const float step = round < 2 ? 1 : 0.5F;
        for (float& share : shares)
            share *= 1 - step;
        for (std::size_t i = 0; i < best_face.size(); ++i)
            shares[best_face[i]] += step * best.weights[i];
        light = {};
        for (std::size_t ink = 0; ink < inks_.size(); ++ink)
            light = plus(light, inks_[ink], shares[ink]);
    }
    const std::size_t colours = inks_.size() - 2;
    Mix mix{shares[colours]};
    std::copy_n(shares.begin(), colours, mix.colours.begin());
    return mix;
}

}  // namespace epaper
