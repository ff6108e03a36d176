// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <algorithm>
#include <memory>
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
    /// Lends memory to planes, since fresh pages cost more than a filter does. It takes one block
    /// for many, which the allocator then also keeps from one picture to the next.
    class Stock {
    public:
        /// `planes` is about how many are out at once.
        explicit Stock(Size largest, int planes = 4);

        /// It may change only while no plane is out.
        Size size;

    private:
        friend Plane;
        Byte* lend();

        std::size_t bytes_each_;
        int planes_;
        std::vector<std::unique_ptr<Byte[]>> blocks_;
        std::vector<Byte*> spare_;
    };

    /// Its pixels are arbitrary. The stock must outlive it.
    explicit Plane(Stock& stock) : stock_(&stock), bytes_(stock.lend()) {}
    Plane(Plane&& other) noexcept
        : stock_(other.stock_), bytes_(std::exchange(other.bytes_, nullptr)) {}
    Plane& operator=(Plane&& other) noexcept {
        std::swap(bytes_, other.bytes_);
        return *this;
    }
    ~Plane();

    Stock& stock() const { return *stock_; }
    Size size() const { return stock_->size; }
    Byte* row(int y) { return bytes_ + std::ptrdiff_t{y} * size().width; }
    const Byte* row(int y) const { return bytes_ + std::ptrdiff_t{y} * size().width; }

private:
    Stock* stock_;
    Byte* bytes_;
};

// A PC's vectors may be twice as wide as a build can assume. The loader then picks the wider loop.
template <typename Function, typename... Pixels>
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_ADDRESS__)
[[gnu::target_clones("avx2", "default")]]
#endif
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
