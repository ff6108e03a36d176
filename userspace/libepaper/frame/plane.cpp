// SPDX-License-Identifier: GPL-2.0-only
#include "frame/plane.h"

#include <algorithm>
#include <numeric>

namespace epaper {
namespace {

using Byte = std::uint8_t;

constexpr auto kGreater = [](Byte a, Byte b) { return std::max(a, b); };
constexpr auto kLesser = [](Byte a, Byte b) { return std::min(a, b); };

/// Picks from the square around each sample, a row at a time, in loops that vectorise.
class Window {
public:
    Window(const Byte* samples, Size size, int channels, int radius)
        : samples_(samples),
          height_(size.height),
          length_(std::ptrdiff_t{size.width} * channels),
          channels_(channels),
          radius_(radius),
          line_(length_ + std::ptrdiff_t{2} * radius * channels),
          spare_(line_.size()) {}

    template <typename Pick>
    void row(int y, Byte* out, Pick pick) {
        const auto merge = [pick](Byte* to, const Byte* a, const Byte* b, std::ptrdiff_t count) {
            for (std::ptrdiff_t i = 0; i < count; ++i)
                to[i] = pick(a[i], b[i]);
        };
        const auto source = [&](int row) {
            return samples_ + std::clamp(row, 0, height_ - 1) * length_;
        };
        const int margin = radius_ * channels_;
        Byte* middle = line_.data() + margin;
        merge(middle, source(y - radius_), source(y + radius_), length_);
        for (int other = y - radius_ + 1; other < y + radius_; ++other)
            merge(middle, middle, source(other), length_);
        for (int i = 0; i < margin; ++i) {
            middle[-1 - i] = middle[channels_ - 1 - i];
            middle[length_ + i] = middle[length_ + i - channels_];
        }
        // Along the row, each pass doubles the pixels that a sample stands for.
        int covered = 1;
        for (; covered <= radius_; covered *= 2) {
            const int shift = covered * channels_;
            merge(spare_.data(), line_.data(), line_.data() + shift, std::ssize(line_) - shift);
            line_.swap(spare_);
        }
        const int rest = (2 * radius_ + 1 - covered) * channels_;
        merge(out, line_.data(), line_.data() + rest, length_);
    }

private:
    const Byte* samples_;
    int height_;
    std::ptrdiff_t length_;
    int channels_;
    int radius_;
    std::vector<Byte> line_;
    std::vector<Byte> spare_;
};

template <typename Pick>
Plane filtered(const Plane& plane, int radius, Pick pick) {
    Plane result(plane.size, 0);
    Window window(plane.pixels.data(), plane.size, 1, radius);
    for (int y = 0; y < plane.size.height; ++y)
        window.row(y, &result.at(0, y), pick);
    return result;
}

}  // namespace

Plane dilated(const Plane& plane, int radius) {
    return filtered(plane, radius, kGreater);
}

Plane eroded(const Plane& plane, int radius) {
    return filtered(plane, radius, kLesser);
}

Plane variation(const Picture& picture, int radius) {
    const auto [width, height] = picture.size;
    Plane result(picture.size, 0);
    Window window(reinterpret_cast<const Byte*>(picture.pixels.data()), picture.size, sizeof(Rgb),
                  radius);
    std::vector<Byte> most(sizeof(Rgb) * width);
    std::vector<Byte> least(most.size());
    for (int y = 0; y < height; ++y) {
        window.row(y, most.data(), kGreater);
        window.row(y, least.data(), kLesser);
        std::ranges::transform(most, least, most.begin(), std::minus());
        const Byte* range = most.data();
        for (Byte& out : std::span(&result.at(0, y), width)) {
            out = std::max({range[0], range[1], range[2]});
            range += sizeof(Rgb);
        }
    }
    return result;
}

void for_each_patch(const Plane& mask, const std::function<void(std::span<const Run>)>& visit) {
    const int width = mask.size.width;
    std::vector<Run> runs;
    std::vector<int> parent;
    const auto root = [&](int run) {
        while (parent[run] != run)
            run = parent[run] = parent[parent[run]];
        return run;
    };

    const auto start = mask.pixels.begin();
    std::size_t above = 0;
    for (auto row = start; row != mask.pixels.end(); row += width) {
        const auto is_set = [](Byte value) { return value != 0; };
        for (auto at = row; (at = std::find_if(at, row + width, is_set)) != row + width;) {
            const auto end = std::find(at, row + width, 0);
            const Run run{static_cast<int>(at - start), static_cast<int>(end - start)};
            const auto index = static_cast<int>(runs.size());
            runs.push_back(run);
            parent.push_back(index);
            while (runs[above].end + width <= run.begin)
                ++above;
            for (std::size_t other = above; runs[other].begin + width < run.end; ++other)
                parent[root(index)] = root(static_cast<int>(other));
            at = end;
        }
    }

    // A counting sort brings each patch's runs together, still in the order of the rows.
    std::vector<int> next(runs.size() + 1);
    for (int run = 0; run < std::ssize(runs); ++run)
        ++next[root(run) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<Run> sorted(runs.size());
    for (int run = 0; run < std::ssize(runs); ++run)
        sorted[next[root(run)]++] = runs[run];
    for (int begin = 0; const int end : next) {
        if (end > begin)
            visit(std::span(sorted).subspan(begin, end - begin));
        begin = end;
    }
}

}  // namespace epaper
