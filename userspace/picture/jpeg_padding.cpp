// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/jpeg_padding.h"

namespace epaper {
namespace {

constexpr int kMarkerPrefix = 0xff;
constexpr int kFirstRestart = 0xd0;
constexpr int kLastRestart = 0xd7;
constexpr int kEndOfImage = 0xd9;
/// More zeros than the decoder reads ahead: it has taken them for pixels.
constexpr int kEatenZeros = 24;

class Detour {
public:
    Detour(std::FILE* file, off_t to) : file_(file), from_(ftello(file)) {
        fseeko(file, to, SEEK_SET);
    }
    Detour(const Detour&) = delete;
    Detour& operator=(const Detour&) = delete;
    ~Detour() { fseeko(file_, from_, SEEK_SET); }

private:
    std::FILE* file_;
    off_t from_;
};

/// The run of zeros that ends at `end`, but for a marker's prefix, up to `most`.
off_t zeros_before(std::FILE* file, off_t end, off_t most) {
    const off_t start = end > most + 1 ? end - most - 1 : 0;
    const Detour detour(file, start);
    off_t zeros = 0;
    int last = 0;
    for (off_t at = start; at < end; ++at) {
        const int byte = std::getc(file);
        // After the prefix, a zero is part of the data.
        if (byte != kMarkerPrefix || at + 1 < end)
            zeros = byte == 0 && last != kMarkerPrefix ? zeros + 1 : 0;
        last = byte;
    }
    return zeros;
}

}  // namespace

bool is_jpeg_padding(std::FILE* file, off_t marker, off_t count) {
    return zeros_before(file, marker, count) >= count;
}

bool is_sound_jpeg_end(std::FILE* file, off_t end, bool has_restarts) {
    const Detour detour(file, end);
    off_t left = 0;
    bool blank = true;
    int marker = EOF;
    for (int byte = 0, last = 0; marker == EOF && (byte = std::getc(file)) != EOF; last = byte) {
        if (byte != kMarkerPrefix && byte != 0 && last == kMarkerPrefix) {
            marker = byte;
        } else if (byte != kMarkerPrefix) {
            ++left;
            blank &= byte == 0 && last != kMarkerPrefix;
        }
    }
    if (left <= kMostStrayBytes)
        return true;
    // A download that stopped may have its full length, in zeros.
    if (zeros_before(file, end, kEatenZeros) >= kEatenZeros)
        return false;
    // Data that runs on to one of the picture's own markers is the picture's. A trailer does not.
    return blank || !(marker == kEndOfImage ||
                      (has_restarts && marker >= kFirstRestart && marker <= kLastRestart));
}

}  // namespace epaper
