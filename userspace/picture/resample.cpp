// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/resample.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numbers>
#include <numeric>

#include "picture/limits.h"

namespace epaper {
namespace {

constexpr int kLobes = 3;
/// A pixel's channels and one more, which SSE and NEON take in one step.
using Lanes = float __attribute__((vector_size(4 * sizeof(float))));

double lanczos(double x) {
    const double angle = std::numbers::pi * x;
    // The sine of the angle follows from that of its third.
    static_assert(kLobes == 3);
    const double third = std::sin(angle / kLobes);
    return x == 0 ? 1 : kLobes * third * (3 - 4 * third * third) * third / (angle * angle);
}

class Collector : public Rows {
public:
    explicit Collector(const Placement& wanted) : wanted_(wanted) {}

    void begin(Size size) override {
        if (size.area() > kMaxUnscaledPixels && size != wanted_.window) {
            resampler.emplace(size, wanted_);
        } else {
            whole.size = size;
            whole.pixels.reserve(size.area());
        }
    }

    void put(std::span<const Rgb> row) override {
        if (resampler)
            resampler->put(row);
        else
            whole.pixels.insert(whole.pixels.end(), row.begin(), row.end());
    }

    std::optional<Resampler> resampler;
    Picture whole{{}, Rgb{}};

private:
    Placement wanted_;
};

}  // namespace

Resampler::Resampler(Size from, const Placement& to)
    : across_(taps_for(from.width, to.whole.width, to.left(), to.window.width, to.enlarging)),
      down_(taps_for(from.height, to.whole.height, to.top(), to.window.height, to.enlarging)),
      result_(to.window, Rgb{}) {
    const int growth = to.enlarging == Enlarging::Smooth ? to.whole.height / from.height + 1 : 1;
    sums_.resize(std::min(2 * kLobes * growth + 2, to.window.height));
    for (std::vector<float>& row : samples_)
        row.resize(sizeof(Rgb) * (across_.back().end() - across_.front().first) + 1);
}

std::vector<Resampler::Taps> Resampler::taps_for(int from, int whole, int hidden, int window,
                                                 Enlarging enlarging) {
    const double step = static_cast<double>(from) / whole;
    const bool filtered = from > whole || (enlarging == Enlarging::Smooth && from < whole);
    const double lobe = std::max(step, 1.0);
    const double reach = filtered ? kLobes * lobe : step / 2;
    std::vector<Taps> all;
    for (int i = hidden; i < hidden + window; ++i) {
        const double centre = (i + 0.5) * step;
        // Lanczos' filter takes the pixels whose centres it covers, a box all that it touches.
        const double slack = filtered ? 0.5 : 0;
        Taps taps{std::clamp(static_cast<int>(centre - reach + slack), 0, from - 1), {}};
        const double end = std::min<double>(centre + reach - slack, from);
        taps.weights.reserve(static_cast<std::size_t>(2 * reach) + 2);
        for (int at = taps.first; at < end; ++at)
            taps.weights.push_back(static_cast<float>(
                filtered ? lanczos((at + 0.5 - centre) / lobe)
                         : std::min(at + 1.0, end) - std::max<double>(at, centre - reach)));
        const auto sum =
            static_cast<float>(std::accumulate(taps.weights.begin(), taps.weights.end(), 0.0));
        for (float& weight : taps.weights)
            weight /= sum;
        all.push_back(std::move(taps));
    }
    return all;
}

void Resampler::put(std::span<const Rgb> row) {
    const int y = rows_in_++;
    if (rows_out_ == std::ssize(down_) || y < down_[rows_out_].first)
        return;
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(&row[across_.front().first]);
    std::copy_n(bytes, samples_[0].size() - 1, samples_[y % kBatch].begin());
    if ((y + 1) % kBatch == 0 || y + 1 == down_.back().end())
        add_rows(y - y % kBatch, y + 1);
}

// Down first, because that pass runs along whole rows and so vectorises.
void Resampler::add_rows(int first, int end) {
    const std::size_t length = samples_[0].size();
    for (int out = rows_out_; out < std::ssize(down_) && down_[out].first < end; ++out) {
        const Taps& taps = down_[out];
        std::array<float, kBatch> weights{};
        for (int y = std::max(first, taps.first); y < std::min(end, taps.end()); ++y)
            weights[y - first] = taps.weights[y - taps.first];
        std::vector<float>& sums = sums_[out % sums_.size()];
        if (taps.first >= first)
            sums.assign(length, 0);
        float* __restrict sum = sums.data();
        for (std::size_t x = 0; x < length; ++x)
            for (int i = 0; i < kBatch; ++i)
                sum[x] += weights[i] * samples_[i][x];
        if (taps.end() <= end)
            finish(sums, rows_out_++);
    }
}

void Resampler::finish(const std::vector<float>& sums, int y) {
    const int left = across_.front().first;
    Rgb* out = &result_.at(0, y);
    for (const Taps& taps : across_) {
        const float* in = sums.data() + sizeof(Rgb) * (taps.first - left);
        Lanes sum = Lanes{} + 0.5F;
        for (const float weight : taps.weights) {
            Lanes pixel;
            std::memcpy(&pixel, in, sizeof pixel);
            sum += weight * pixel;
            in += sizeof(Rgb);
        }
        const auto code = [&](int i) {
            return static_cast<std::uint8_t>(std::clamp(static_cast<int>(sum[i]), 0, 255));
        };
        *out++ = {code(0), code(1), code(2)};
    }
}

Picture resampled(Picture picture, const Placement& to) {
    if (picture.size == to.whole && picture.size == to.window)
        return picture;
    Resampler resampler(picture.size, to);
    for (int y = 0; y < picture.size.height; ++y)
        resampler.put({&picture.at(0, y), static_cast<std::size_t>(picture.size.width)});
    return resampler.take();
}

Picture collect(Decoder& decoder, const Placement& wanted, bool& placed) {
    Collector collector(wanted);
    decoder.decode(wanted, collector);
    placed = collector.resampler || decoder.header().shape;
    return collector.resampler ? collector.resampler->take() : std::move(collector.whole);
}

}  // namespace epaper
