// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/bytes.h"

namespace epaper::sim {

/// One bit per pixel, addressed in bytes. It remembers which bytes still hold power-up noise.
class Plane {
public:
    Plane(int columns, int rows)
        : columns_(columns), rows_(rows), bytes_(index(0, rows)), written_(bytes_.size()) {}

    int columns() const { return columns_; }
    int rows() const { return rows_; }

    void lose(Noise& noise) {
        std::ranges::generate(bytes_, std::ref(noise));
        std::ranges::fill(written_, 0);
    }

    /// Addresses beyond the RAM take nothing and give 0.
    void write(int column, int row, std::uint8_t value) {
        if (!contains(column, row))
            return;
        bytes_[index(column, row)] = value;
        written_[index(column, row)] = 1;
    }
    std::uint8_t read(int column, int row) const {
        return contains(column, row) ? bytes_[index(column, row)] : 0;
    }

    Bytes row(int y) const { return Bytes(bytes_).subspan(index(0, y), columns_); }

    /// Columns run from `begin` to before `end`.
    bool has_noise(int y, int begin, int end) const {
        return std::ranges::count(Bytes(written_).subspan(index(begin, y), end - begin), 0) != 0;
    }
    void copy_row(const Plane& from, int y, int begin, int end) {
        const auto start = static_cast<std::ptrdiff_t>(index(begin, y));
        std::copy_n(from.bytes_.begin() + start, end - begin, bytes_.begin() + start);
        std::copy_n(from.written_.begin() + start, end - begin, written_.begin() + start);
    }

private:
    bool contains(int column, int row) const {
        return column >= 0 && column < columns_ && row >= 0 && row < rows_;
    }
    std::size_t index(int column, int row) const {
        return static_cast<std::size_t>(row) * columns_ + column;
    }

    int columns_;
    int rows_;
    std::vector<std::uint8_t> bytes_;
    std::vector<std::uint8_t> written_;
};

/// A pixel's code is 2 x its bit in kOld + its bit in kNew. kNew is RAM 24 or 13; kOld is 26 or 10.
using Ram = std::array<Plane, 2>;
inline constexpr int kNew = 0;
inline constexpr int kOld = 1;

}  // namespace epaper::sim
