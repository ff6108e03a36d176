// SPDX-License-Identifier: GPL-2.0-only
#include "frame/regions.h"

namespace epaper {
namespace {

/// A pixel is even if the colours within this radius differ by no more than so many codes.
constexpr int kEvenRadius = 2;
constexpr int kEvenWithin = 4;
constexpr std::uint8_t kUniform = 2;
/// Fewer even pixels are the inside of a letter or a calm spot in a photograph, unless they are
/// quite uniform and have an ink.
constexpr int kLeastArea = 256;
/// A pale area of this size, or a white one, is a page even with the noise of a scan or of JPEG.
constexpr int kLeastPage = 4096;
constexpr int kPageLuma = 230;
constexpr int kWhiteLuma = 245;
/// A pale sky varies by more.
constexpr int kPageWithin = 1;
/// What has less contrast with its ground belongs to it. JPEG bleeds colour further than light.
constexpr int kGroundWithin = 14;
constexpr int kBleedWithin = 36;
/// A stroke has no room for a square of this radius.
constexpr int kStrokeRadius = 4;
constexpr int kPhotoFringe = 3;
/// How far JPEG moves the pixels of a shape that was one colour.
constexpr int kShapeWithin = 20;

int difference(Rgb a, Rgb b) {
    return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

int area_of(std::span<const Run> patch) {
    int area = 0;
    for (const Run run : patch)
        area += run.end - run.begin;
    return area;
}

/// The colours of a patch, from a sample of its pixels.
class Sample {
public:
    Sample(const Picture& picture, std::span<const Run> patch) : area_(area_of(patch)) {
        // The golden ratio keeps the samples from lining up in one column.
        const int step = area_ / kMost + 1;
        int count = 0;
        int passed = 0;
        for (int next = 0; const Run run : patch) {
            for (; next < passed + run.end - run.begin;
                 ++count, next = count * step + count * 618 % 1000 * step / 1000)
                colours_.push_back(picture.pixels[run.begin + next - passed]);
            passed += run.end - run.begin;
        }
        std::ranges::sort(colours_, {}, [](Rgb colour) {
            return std::uint32_t{colour[1]} << 16 | colour[0] << 8 | colour[2];
        });
    }

    int area() const { return area_; }
    Rgb median() const { return colours_[colours_.size() / 2]; }

    int percent_within(int codes, Rgb colour) const {
        const auto near = [&](Rgb other) { return difference(colour, other) <= codes; };
        return static_cast<int>(100 * std::ranges::count_if(colours_, near) / std::ssize(colours_));
    }

    /// The distinct colours that make up most of the patch, if there are such. A soft shadow can
    /// join a card to its page, so there may be several.
    std::vector<Rgb> fills() const {
        std::vector<Rgb> found;
        int covered = 0;
        for (std::size_t tenth = 0; tenth < 10; ++tenth) {
            const Rgb colour = colours_[colours_.size() * (2 * tenth + 1) / 20];
            const int percent = percent_within(0, colour);
            if (percent >= 20 &&
                (found.empty() || difference(found.back(), colour) > kEvenWithin)) {
                found.push_back(colour);
                covered += percent;
            }
        }
        return covered >= 60 ? found : std::vector<Rgb>();
    }

private:
    static constexpr int kMost = 128;

    int area_;
    std::vector<Rgb> colours_;
};

std::vector<Rgb> fills_of(const Sample& sample, const Solids& solids) {
    const Rgb median = sample.median();
    if (sample.area() < kLeastArea)
        return solids.for_fill(median) ? std::vector{median} : std::vector<Rgb>();
    std::vector<Rgb> fills = sample.fills();
    if (fills.empty() && luma(median) >= (sample.area() < kLeastPage ? kWhiteLuma : kPageLuma) &&
        sample.percent_within(luma(median) < kWhiteLuma ? kPageWithin : kEvenWithin, median) >= 80)
        fills.push_back(median);
    return fills;
}

void mark_even_areas(Grid<Ground>& ground, const Picture& picture, const Solids& solids) {
    Plane even = variation(picture, kEvenRadius);
    for (std::uint8_t& value : even.pixels)
        value = value == 0 ? kUniform : value <= kEvenWithin;
    for_each_patch(even, [&](std::span<const Run> patch) {
        const auto is_uniform = [&](Run run) {
            return std::all_of(even.pixels.begin() + run.begin, even.pixels.begin() + run.end,
                               [](std::uint8_t value) { return value == kUniform; });
        };
        if (area_of(patch) < kLeastArea && !std::ranges::all_of(patch, is_uniform))
            return;
        const Sample sample(picture, patch);
        const std::vector<Rgb> fills = fills_of(sample, solids);
        if (fills.empty() && sample.area() < kLeastArea)
            return;
        for (const Run run : patch) {
            for (int i = run.begin; i < run.end; ++i) {
                ground.pixels[i] = Ground(picture.pixels[i], false);
                for (const Rgb fill : fills)
                    if (difference(fill, picture.pixels[i]) <= kEvenWithin)
                        ground.pixels[i] = Ground(fill, true);
            }
        }
    });
}

/// Gives every pixel the ground that is the fewest steps away.
void spread(Grid<Ground>& ground, const Picture& picture) {
    const int width = ground.size.width;
    const auto sweep = [&](int y, int previous) {
        Ground* row = &ground.at(0, y);
        const Ground* before = &ground.at(0, previous);
        for (int x = 0; x < width; ++x)
            row[x].consider(before[x]);
        // A page reaches through dense text for as long as its colour keeps turning up.
        for (int x = 0; x < width; ++x)
            if (row[x].is_fill() && row[x].distance() > Ground::kReach / 4 &&
                difference(row[x].colour(), picture.at(x, y)) <= kEvenWithin / 2)
                row[x] = Ground(row[x].colour(), true);
        for (int x = 1; x < width; ++x)
            row[x].consider(row[x - 1]);
        for (int x = width - 1; x > 0; --x)
            row[x - 1].consider(row[x]);
    };
    for (int y = 0; y < ground.size.height; ++y)
        sweep(y, std::max(y - 1, 0));
    for (int y = ground.size.height - 1; y > 0; --y)
        sweep(y - 1, y);
}

/// Fills `regions.contrast`, and returns where squares fit that are too wide for a stroke.
Plane find_bodies(Regions& regions, const Picture& picture) {
    Plane apart(picture.size, 0);
    const std::span grounds(regions.ground.pixels);
    const std::span colours(picture.pixels);
    const std::span contrasts(regions.contrast.pixels);
    const std::span is_apart(apart.pixels);
    for (std::size_t i = 0; i < colours.size(); ++i) {
        const Ground ground = grounds[i];
        if (!ground || ground.distance() == 0) {
            contrasts[i] = is_apart[i] = ground ? 0 : 255;
            continue;
        }
        const Contrast contrast(ground.colour(), colours[i]);
        contrasts[i] = contrast.strength();
        // Between a card and its page, the nearest ground may be either.
        const bool paper = ground.is_fill() && luma(colours[i]) >= kPageLuma;
        is_apart[i] = contrast.strength() > kBleedWithin ||
                      (std::abs(contrast.light) > kGroundWithin && !paper);
    }
    return eroded(apart, kStrokeRadius);
}

/// Bold letters, badges and the gaps between them are nowhere even in a JPEG file, and yet plainly
/// of one ink's colour.
bool mark_coloured_shapes(Regions& regions, const Plane& bodies, const Picture& picture,
                          const Solids& solids) {
    const auto has_ink = [&](Rgb colour) {
        return solids.named(colour) || luma(colour) >= kWhiteLuma;
    };
    bool found = false;
    for_each_patch(bodies, [&](std::span<const Run> patch) {
        if (!has_ink(picture.pixels[patch[patch.size() / 2].begin]))
            return;
        const Sample sample(picture, patch);
        const Rgb colour = sample.median();
        if (!has_ink(colour) || sample.percent_within(kShapeWithin, colour) < 90)
            return;
        for (const Run run : patch) {
            for (int i = run.begin; i < run.end; ++i) {
                // A shape stands on a fill; the same colours in a photograph do not.
                if (regions.ground.pixels[i].is_fill() &&
                    difference(colour, picture.pixels[i]) <= kShapeWithin) {
                    regions.ground.pixels[i] = Ground(colour, true);
                    found = true;
                }
            }
        }
    });
    return found;
}

}  // namespace

Regions::Regions(const Picture& picture, const Solids& solids)
    : ground(picture.size, {}), contrast(picture.size, 0), photo({}, 0), fringe({}, 0) {
    mark_even_areas(ground, picture, solids);
    spread(ground, picture);
    Plane bodies = find_bodies(*this, picture);
    if (mark_coloured_shapes(*this, bodies, picture, solids)) {
        spread(ground, picture);
        bodies = find_bodies(*this, picture);
    }
    photo = dilated(bodies, kStrokeRadius);
    fringe = dilated(photo, kPhotoFringe);
}

}  // namespace epaper
