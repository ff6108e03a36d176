// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/plane.h"

namespace epaper {
namespace {

template <typename Function>
Plane both_ways(const Plane& plane, int step, Function function) {
    return along(along(plane, step, function), std::ptrdiff_t{step} * plane.size().width, function);
}

/// Three windows side by side make one that is up to three times as wide.
template <typename Pick>
Plane widened(const Plane& plane, int radius, int known, Pick pick) {
    const auto step = [&] { return std::min(2 * known + 1, radius - known); };
    Plane result = both_ways(plane, step(), pick);
    for (known += step(); known < radius; known += step())
        result = both_ways(result, step(), pick);
    return result;
}

}  // namespace

Plane::Stock::Stock(Size largest, int planes)
    : size(largest),
      bytes_each_((largest.area() + kVectorBytes - 1) / kVectorBytes * kVectorBytes),
      planes_(planes) {}

Byte* Plane::Stock::lend() {
    if (spare_.empty()) {
        // So that giving a plane back cannot fail.
        spare_.reserve((blocks_.size() + 1) * planes_);
        blocks_.push_back(std::make_unique_for_overwrite<Byte[]>(bytes_each_ * planes_));
        for (int i = planes_; i-- > 0;)
            spare_.push_back(&blocks_.back()[i * bytes_each_]);
    }
    Byte* bytes = spare_.back();
    spare_.pop_back();
    return bytes;
}

Plane::~Plane() {
    if (bytes_)
        stock_->spare_.push_back(bytes_);
}

Plane dilated(const Plane& plane, int radius, int known) {
    return widened(plane, radius, known,
                   [](Byte a, Byte b, Byte c) { return greater(greater(a, b), c); });
}

Plane eroded(const Plane& plane, int radius, int known) {
    return widened(plane, radius, known,
                   [](Byte a, Byte b, Byte c) { return lesser(lesser(a, b), c); });
}

Plane blurred(const Plane& plane, int reach) {
    // One mean is rounded down and one up, so that neither bias adds up.
    const auto mean = [](Byte a, Byte b, Byte c) {
        const Byte sides = ((a + c + 1) >> 1) - ((a ^ c) & 1);
        return (sides + b + 1) >> 1;
    };
    Plane result = both_ways(plane, 1, mean);
    for (int step = 2; step < reach; step *= 2)
        result = both_ways(result, step, mean);
    return result;
}

Plane sampled(const Grid<Byte>& from, int left, int top, int step, Plane::Stock& stock) {
    const auto mirrored = [](int at, int length) {
        return std::clamp(at < 0 ? -1 - at : at < length ? at : 2 * length - 1 - at, 0, length - 1);
    };
    const auto [width, height] = stock.size;
    const int begin = std::max((step - 1 - left) / step, 0);
    const int end = std::min((from.size.width - left + step - 1) / step, width);
    std::vector<int> columns(width);
    for (int x = 0; x < width; ++x)
        columns[x] = mirrored(left + x * step, from.size.width);
    Plane plane(stock);
    for (int y = 0; y < height; ++y) {
        const Byte* __restrict in = &from.at(0, mirrored(top + y * step, from.size.height));
        Byte* __restrict out = plane.row(y);
        for (const auto& [first, last] : {std::pair{0, begin}, {end, width}})
            for (int x = first; x < last; ++x)
                out[x] = in[columns[x]];
        if (step == 1)
            std::copy(in + (left + begin), in + (left + end), out + begin);
        else
            for (std::ptrdiff_t x = begin; x < end; ++x)
                out[x] = in[left + 2 * x];
    }
    return plane;
}

}  // namespace epaper
