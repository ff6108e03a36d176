// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

namespace epaper {

/// Scales a picture as its rows arrive, and keeps only the window. It reduces with Lanczos' filter,
/// and unless told to be smooth enlarges by repeating pixels, blending only where two share a new
/// one.
class Resampler {
public:
    Resampler(Size from, const Placement& to);

    void put(std::span<const Rgb> row);
    Picture take() { return std::move(result_); }

private:
    /// The old pixels that make a new one, along one axis.
    struct Taps {
        int first;
        std::vector<float> weights;

        int end() const { return first + static_cast<int>(weights.size()); }
    };

    static std::vector<Taps> taps_for(int from, int whole, int hidden, int window,
                                      Enlarging enlarging);
    void add_rows(int first, int end);
    void finish(const std::vector<float>& sums, int y);

    std::vector<Taps> across_;
    std::vector<Taps> down_;
    /// So many old rows are added to a new one in one pass, which spares the cache.
    static constexpr int kBatch = 4;
    /// The columns that are needed, of the newest rows and of the new rows in the making.
    std::array<std::vector<float>, kBatch> samples_;
    std::vector<std::vector<float>> sums_;
    int rows_in_ = 0;
    int rows_out_ = 0;
    Picture result_;
};

Picture resampled(Picture picture, const Placement& to);

/// Decodes a picture. A small one comes as the decoder gives it. A large one is never held whole:
/// it comes as the window of `wanted`, and `placed` is set.
Picture collect(Decoder& decoder, const Placement& wanted, bool& placed);

}  // namespace epaper
