// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/noise.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>

namespace epaper {
namespace {

constexpr int kCell = 8;
constexpr int kCellsAcross = kNoiseSide / kCell;
constexpr int kCells = kCellsAcross * kCellsAcross;
constexpr int kLevels = kCell * kCell;
constexpr int kReach = 7;
constexpr int kTaken = 1 << 28;

/// How much a dot crowds its surroundings: about a Gaussian, with a skirt for sparse dots.
/// Integers give the same tile on every processor.
constexpr auto kCrowding = [] {
    std::array<std::array<int, 2 * kReach + 1>, 2 * kReach + 1> table{};
    for (int y = -kReach; y <= kReach; ++y) {
        for (int x = -kReach; x <= kReach; ++x) {
            int core = 1 << 20;
            int skirt = 1 << 16;
            for (int i = 0; i < x * x + y * y; ++i) {
                core = core * 64 / 100;
                skirt = skirt * 92 / 100;
            }
            table[y + kReach][x + kReach] = core + skirt;
        }
    }
    return table;
}();

/// Ulichney's filling of the largest void, with the cells taking turns, so that every cell gets
/// every level once and has the right tone by itself.
class Filler {
public:
    Noise fill() {
        std::array<int, kCells> order{};
        std::iota(order.begin(), order.end(), 0);
        Noise noise{};
        for (int level = 0; level < kLevels; ++level) {
            for (int i = kCells - 1; i > 0; --i)
                std::swap(order[i], order[random() % (i + 1)]);
            for (int turn = 0; turn < kCells; ++turn) {
                const auto [x, y] = void_in(order[turn]);
                put(x, y);
                noise[y][x] = static_cast<std::int16_t>(level * kCells + turn);
            }
        }
        return noise;
    }

private:
    std::pair<int, int> void_in(int cell) {
        const int left = cell % kCellsAcross * kCell;
        const int top = cell / kCellsAcross * kCell;
        // Starting anywhere breaks ties without a bias.
        const auto start = static_cast<int>(random() % kLevels);
        std::pair<int, int> best;
        int least = std::numeric_limits<int>::max();
        for (int i = start; i < start + kLevels; ++i) {
            const int x = left + i % kCell;
            const int y = top + i / kCell % kCell;
            if (crowding_[y][x] < least) {
                least = crowding_[y][x];
                best = {x, y};
            }
        }
        return best;
    }

    void put(int x, int y) {
        const auto wrapped = [](int at) { return (at - kReach) & (kNoiseSide - 1); };
        for (int dy = 0; dy <= 2 * kReach; ++dy)
            for (int dx = 0; dx <= 2 * kReach; ++dx)
                crowding_[wrapped(y + dy)][wrapped(x + dx)] += kCrowding[dy][dx];
        crowding_[y][x] += kTaken;
    }

    /// As std::minstd_rand, whose header is slow to compile.
    std::uint64_t random() { return seed_ = seed_ * 48271 % 2147483647; }

    std::uint64_t seed_ = 1;
    std::array<std::array<int, kNoiseSide>, kNoiseSide> crowding_{};
};

}  // namespace

const Noise& blue_noise() {
    static const Noise noise = Filler().fill();
    return noise;
}

}  // namespace epaper
