// SPDX-License-Identifier: LGPL-2.1-or-later
// FIPS 180-4. No library that the tools link has it, and a table's few bytes do not merit one.
#include "waveform/digest.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace epaper::waveform {
namespace {

using Word = std::uint32_t;

/// The standard's constants: the first 32 bits after the point in the roots of the first primes.
template <std::size_t Count>
std::array<Word, Count> fractions_of_roots(double degree) {
    std::array<Word, Count> words{};
    std::vector<int> primes;
    for (int n = 2; primes.size() < Count; ++n) {
        if (std::ranges::any_of(primes, [n](int prime) { return n % prime == 0; }))
            continue;
        words.at(primes.size()) =
            static_cast<Word>(std::ldexp(std::fmod(std::pow(n, 1 / degree), 1), 32));
        primes.push_back(n);
    }
    return words;
}

void compress(std::array<Word, 8>& state, std::span<const std::uint8_t> block) {
    using std::rotr;
    static const auto k = fractions_of_roots<64>(3);
    std::array<Word, 64> w{};
    for (std::size_t i = 0; i < block.size(); ++i)
        w[i / 4] = w[i / 4] << 8 | block[i];
    for (std::size_t i = 16; i < w.size(); ++i) {
        w[i] = w[i - 16] + (rotr(w[i - 15], 7) ^ rotr(w[i - 15], 18) ^ w[i - 15] >> 3) + w[i - 7] +
               (rotr(w[i - 2], 17) ^ rotr(w[i - 2], 19) ^ w[i - 2] >> 10);
    }

    auto work = state;
    for (std::size_t i = 0; i < w.size(); ++i) {
        const auto [a, b, c, d, e, f, g, h] = work;
        const Word t1 =
            h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) + k[i] + w[i];
        const Word t2 = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        work = {t1 + t2, a, b, c, d + t1, e, f, g};
    }
    for (std::size_t i = 0; i < state.size(); ++i)
        state[i] += work[i];
}

}  // namespace

std::string sha256(Bytes bytes) {
    constexpr std::size_t block = 64;
    const std::uint64_t bits = std::uint64_t{8} * bytes.size();
    bytes.push_back(0x80);
    while (bytes.size() % block != block - sizeof(bits))
        bytes.push_back(0);
    for (int shift = 56; shift >= 0; shift -= 8)
        bytes.push_back(static_cast<std::uint8_t>(bits >> shift));

    auto state = fractions_of_roots<8>(2);
    for (std::size_t at = 0; at < bytes.size(); at += block)
        compress(state, std::span(bytes).subspan(at, block));
    return fmt::format("{:08x}", fmt::join(state, ""));
}

}  // namespace epaper::waveform
