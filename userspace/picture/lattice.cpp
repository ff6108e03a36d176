// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/lattice.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "frame/light.h"

namespace epaper {
namespace {

/// With fewer edges along an axis, a picture is a plain shape that any scale suits.
constexpr std::size_t kLeastEdges = 6;
constexpr std::size_t kMostColours = 256;
/// Without larger modules to show for it, more colours than this are antialiasing.
constexpr std::size_t kMostSpriteColours = 32;
/// A photograph that is stored in few colours mostly steps from one shade to the next.
constexpr int kMostShadeStep = 40;
/// A code has so many edges, and a blurred one needs modules of at least this size.
constexpr std::size_t kLeastCodeEdges = 18;
constexpr double kLeastPitch = 1.9;
/// The root mean square of the edges' distances from the lattice, in pixels.
constexpr double kMostMiss = 0.4;
constexpr double kTurn = 2 * std::numbers::pi;

/// The picture as lines along one axis.
struct Lines {
    Lines(const Picture& picture, std::size_t axis)
        : pixels(picture.pixels),
          length(axis ? picture.size.height : picture.size.width),
          count(axis ? picture.size.width : picture.size.height),
          step(axis ? count : 1),
          line_step(axis ? 1 : length) {}

    Rgb at(int line, int position) const { return pixels[line * line_step + position * step]; }

    const std::vector<Rgb>& pixels;
    int length;
    int count;
    int step;
    int line_step;
};

/// It stops counting beyond kMostColours.
std::size_t count_colours(const Picture& picture) {
    std::vector<Rgb> seen;
    for (std::size_t i = 0; i < picture.pixels.size() && seen.size() <= kMostColours; ++i) {
        const Rgb colour = picture.pixels[i];
        if (i > 0 && colour == picture.pixels[i - 1])
            continue;
        const auto place = std::ranges::lower_bound(seen, colour);
        if (place == seen.end() || *place != colour)
            seen.insert(place, colour);
    }
    return seen.size();
}

/// Where the colour changes at all.
struct HardEdges {
    explicit HardEdges(const Lines& lines) {
        std::vector<bool> changes(lines.length);
        for (int line = 0; line < lines.count; ++line) {
            for (int at = 1, last = 0; at < lines.length; ++at) {
                if (lines.at(line, at) != lines.at(line, at - 1)) {
                    changes[at] = true;
                    ++runs;
                    steep_runs += !std::ranges::equal(
                        lines.at(line, at), lines.at(line, at - 1),
                        [](int a, int b) { return std::abs(a - b) <= kMostShadeStep; });
                    short_runs += at - std::exchange(last, at) <= 3;
                }
            }
        }
        for (int at = 1; at < lines.length; ++at)
            if (changes[at])
                places.push_back(at);
    }

    std::vector<int> places;
    int runs = 0;
    /// Those that a pixel more or less would put visibly out of shape.
    int short_runs = 0;
    int steep_runs = 0;
};

struct Exact {
    Modules modules;
    int pitch = 0;
    bool has_fine_detail = false;
    bool has_many_edges = false;
};

Exact exact_modules(const Picture& picture) {
    Exact exact;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const HardEdges edges{Lines(picture, axis)};
        if (edges.places.size() < kLeastEdges)
            continue;
        for (const int place : edges.places)
            exact.pitch = std::gcd(exact.pitch, place - edges.places.front());
        exact.modules.axes[axis] = {static_cast<double>(edges.places.front()), 0};
        exact.has_many_edges |= edges.places.size() >= kLeastCodeEdges;
        exact.has_fine_detail |=
            10 * edges.short_runs >= edges.runs && 2 * edges.steep_runs >= edges.runs;
    }
    for (auto& lattice : exact.modules.axes)
        if (lattice)
            lattice->pitch = exact.pitch;
    return exact;
}

/// The dark and the light, if most of the picture is one or the other.
std::optional<std::array<Rgb, 2>> two_tones(const Picture& picture) {
    constexpr std::size_t kSamples = 1024;
    constexpr std::uint64_t kLargePrime = 2654435761;
    std::vector<Rgb> sample;
    for (std::size_t i = 0; i < kSamples; ++i)
        sample.push_back(picture.pixels[i * kLargePrime % picture.pixels.size()]);
    std::ranges::sort(sample, {}, luma);
    const std::array tones{sample[kSamples / 25], sample[kSamples * 3 / 4]};
    const int span = luma(tones[1]) - luma(tones[0]);
    const std::size_t between = std::ranges::count_if(sample, [&](Rgb colour) {
        return std::abs(2 * luma(colour) - luma(tones[0]) - luma(tones[1])) < span / 2;
    });
    return span >= 96 && between < kSamples / 3 ? std::optional(tones) : std::nullopt;
}

/// The places, to a fraction of a pixel, where many lines cross from one tone to the other.
/// There are none unless those are most of all crossings.
std::vector<double> common_edges(const Lines& lines, double middle) {
    std::vector<int> counts(lines.length);
    std::vector<double> fractions(lines.length);
    for (int line = 0; line < lines.count; line += 1 + lines.count / 256) {
        double before = luma(lines.at(line, 0)) - middle;
        for (int at = 1; at < lines.length; ++at) {
            const double here = luma(lines.at(line, at)) - middle;
            if ((here < 0) != (before < 0)) {
                ++counts[at];
                fractions[at] += before / (before - here) - 0.5;
            }
            before = here;
        }
    }
    const int most = std::ranges::max(counts);
    std::vector<double> edges;
    int balance = 0;
    for (int at = 1; at < lines.length; ++at) {
        const bool common = 4 * counts[at] > most;
        balance += common ? counts[at] : -2 * counts[at];
        if (common)
            edges.push_back(at + fractions[at] / counts[at]);
    }
    return balance > 0 ? edges : std::vector<double>();
}

/// The coarsest lattice that the edges lie on: where their phases agree at the lowest frequency.
std::optional<Lattice> lattice_through(const std::vector<double>& edges) {
    constexpr std::size_t kMostEdges = 400;
    if (edges.size() < kLeastCodeEdges || edges.size() > kMostEdges)
        return {};
    const double span = edges.back() - edges.front();
    const auto count = static_cast<double>(edges.size());
    std::optional<Lattice> best;
    double best_agreement = 0;
    // A code has an edge for every one to three modules.
    for (double modules = count / 2; modules < std::min(3 * count, span / kLeastPitch);
         modules += 0.1) {
        const double pitch = span / modules;
        double cos = 0;
        double sin = 0;
        for (const double edge : edges) {
            cos += std::cos(static_cast<float>(kTurn * (edge - edges.front()) / pitch));
            sin += std::sin(static_cast<float>(kTurn * (edge - edges.front()) / pitch));
        }
        const double agreement = std::hypot(cos, sin) / count;
        const double expected = std::exp(-std::pow(kTurn * kMostMiss / pitch, 2) / 2);
        // Few edges agree somewhere by chance.
        if (agreement >
            std::max({best_agreement, std::min(expected, 0.99), std::sqrt(12 / count)})) {
            best_agreement = agreement;
            best = {edges.front() + std::atan2(sin, cos) / kTurn * pitch, pitch};
        } else if (best) {
            break;
        }
    }
    const auto squared_miss = [&](double sum, double edge) {
        return sum + std::pow(std::remainder(edge - best->origin, best->pitch), 2);
    };
    if (best && std::accumulate(edges.begin(), edges.end(), 0.0, squared_miss) >
                    count * kMostMiss * kMostMiss)
        return {};
    return best;
}

std::optional<Modules> blurred_modules(const Picture& picture) {
    Modules modules{{}, two_tones(picture), true};
    if (!modules.tones)
        return {};
    const double middle = (luma(modules.tones->front()) + luma(modules.tones->back())) / 2.0;
    for (std::size_t axis = 0; axis < 2; ++axis)
        modules.axes[axis] = lattice_through(common_edges(Lines(picture, axis), middle));
    return modules.axes[0] || modules.axes[1] ? std::optional(modules) : std::nullopt;
}

}  // namespace

std::optional<Modules> find_modules(const Picture& picture) {
    const std::size_t colours = count_colours(picture);
    Exact exact = colours <= kMostColours ? exact_modules(picture) : Exact();
    if (colours == 2 && exact.has_many_edges)
        exact.modules.tones = two_tones(picture);
    if (exact.pitch > 1)
        return exact.modules;
    if (const auto blurred = blurred_modules(picture))
        return blurred;
    if (exact.has_fine_detail && colours <= kMostSpriteColours)
        return exact.modules;
    return {};
}

}  // namespace epaper
