// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <algorithm>
#include <utility>

#include "frame/frame.h"

// Filters on a byte for each pixel. Each is one loop over the whole plane, which the compiler
// vectorises. Rows wrap into each other, so a plane needs a margin as wide as its filters reach.
namespace epaper {

using Byte = std::uint8_t;

/// Of SSE and NEON, which are quicker on whole multiples.
inline constexpr int kVectorBytes = 16;
/// A strength runs from 0 to this.
inline constexpr Byte kFull = 255;

// Each is one vector instruction. With the references of std::max(), GCC makes it several.
inline constexpr auto greater = [](Byte a, Byte b) -> Byte { return a > b ? +a : +b; };
inline constexpr auto lesser = [](Byte a, Byte b) -> Byte { return a < b ? +a : +b; };
/// By how much `a` exceeds `b`, if at all.
inline constexpr auto excess = [](Byte a, Byte b) -> Byte { return greater(a, b) - b; };
inline constexpr auto distance = [](Byte a, Byte b) -> Byte {
    return greater(a, b) - lesser(a, b);
};

/// That part of a value.
constexpr Byte scaled(Byte value, Byte strength) {
    return static_cast<std::uint16_t>(value * strength + value) >> 8;
}

/// Turns a measure into a strength, with no step that noise could push a pixel over.
struct Ramp {
    Byte none;
    Byte all;

    constexpr Byte operator()(Byte value) const {
        const Byte span = all - none;
        const Byte rise = excess(value, none);
        // A whole slope keeps this in bytes. GCC would not vectorise `rise > kFull / slope`.
        const Byte slope = (kFull + span - 1) / span;
        return Byte(rise * slope) | (rise >= (kFull + slope) / slope ? kFull : 0);
    }
};

class Plane {
public:
    /// Lends memory to planes, since fresh pages cost more than a filter does. Its size may change
    /// only while none is out.
    struct Stock {
        Size size;
        std::vector<std::vector<Byte>> spare = {};
    };

    /// Its pixels are arbitrary. The stock must outlive it.
    explicit Plane(Stock& stock) : stock_(&stock) {
        if (!stock.spare.empty()) {
            bytes_ = std::move(stock.spare.back());
            stock.spare.pop_back();
        }
        if (std::ssize(bytes_) < stock.size.area())
            bytes_.resize(stock.size.area());
    }
    Plane(Plane&&) = default;
    Plane& operator=(Plane&& other) noexcept {
        bytes_.swap(other.bytes_);
        return *this;
    }
    ~Plane() {
        if (!bytes_.empty())
            stock_->spare.push_back(std::move(bytes_));
    }

    Stock& stock() const { return *stock_; }
    Size size() const { return stock_->size; }
    Byte* row(int y) { return bytes_.data() + std::ptrdiff_t{y} * size().width; }
    const Byte* row(int y) const { return bytes_.data() + std::ptrdiff_t{y} * size().width; }

private:
    Stock* stock_;
    std::vector<Byte> bytes_;
};

template <typename Function, typename... Pixels>
void for_bytes(Byte* __restrict out, std::ptrdiff_t count, Function function, const Pixels*... in) {
    for (std::ptrdiff_t i = 0; i < count; ++i)
        out[i] = function(in[i]...);
}

/// A function of the same pixel in each plane.
template <typename Function, typename... Planes>
Plane each(Function function, const Plane& first, const Planes&... others) {
    Plane result(first.stock());
    for_bytes(result.row(0), first.size().area(), function, first.row(0), others.row(0)...);
    return result;
}

/// A function of each pixel and of those `offset` bytes before and after it.
template <typename Function>
Plane along(const Plane& plane, std::ptrdiff_t offset, Function function) {
    Plane result(plane.stock());
    const std::ptrdiff_t edge = (offset + kVectorBytes - 1) / kVectorBytes * kVectorBytes;
    const auto inner = static_cast<std::ptrdiff_t>(plane.size().area() - 2 * edge);
    const Byte* in = plane.row(0) + edge;
    Byte* out = result.row(0) + edge;
    std::copy_n(in - edge, edge, out - edge);
    for_bytes(out, inner, function, in - offset, in, in + offset);
    std::copy_n(in + inner, edge, out + inner);
    return result;
}

/// The greatest value within `radius` pixels across and down. `known` is the radius that the plane
/// has been dilated by already, which saves passes.
Plane dilated(const Plane& plane, int radius, int known = 0);
/// Likewise the least.
Plane eroded(const Plane& plane, int radius, int known = 0);
/// A mean whose weights fall to nothing at `reach` pixels, which is a power of two.
Plane blurred(const Plane& plane, int reach);

/// The pixels of `from`, from (`left`, `top`) on, in steps of 1 or 2. Its edges are mirrors.
Plane sampled(const Grid<Byte>& from, int left, int top, int step, Plane::Stock& stock);

}  // namespace epaper
