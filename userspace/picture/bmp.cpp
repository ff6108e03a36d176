// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/bmp.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <string>
#include <utility>

#include "common/error.h"
#include "picture/limits.h"

namespace epaper {
namespace {

constexpr std::size_t kFileHeaderSize = 14;
constexpr std::uint32_t kOs2HeaderSize = 12;
constexpr std::uint32_t kInfoHeaderSize = 40;
constexpr std::uint32_t kAlphaHeaderSize = 56;
constexpr std::uint32_t kV5HeaderSize = 124;
constexpr std::uint32_t kEmbeddedProfile = 0x4d424544;
constexpr std::uint32_t kLargestProfile = 8 << 20;

enum Compression : std::uint32_t { Plain = 0, Rle8 = 1, Rle4 = 2, Fields = 3, AlphaFields = 6 };
enum Escape : std::uint32_t { EndOfLine = 0, EndOfPicture = 1, Skip = 2 };

[[noreturn]] void corrupt(const std::string& why) {
    throw Error(Exit::BadInput, "the picture is truncated or corrupt (BMP: " + why + ")");
}

std::uint32_t little_endian(std::string_view bytes) {
    std::uint32_t value = 0;
    for (std::size_t i = bytes.size(); i-- > 0;)
        value = value << 8 | static_cast<std::uint8_t>(bytes[i]);
    return value;
}

/// Reads a file at any offset, holding one block of it. Every read passes through here.
class Reader {
public:
    explicit Reader(const Input& input) : file_(input.open()) {}

    /// A number of up to four bytes.
    std::uint32_t at(std::uint64_t offset, unsigned size) {
        if (offset < start_ || offset + size > start_ + block_.size())
            load(offset, size);
        return little_endian({block_.data() + (offset - start_), size});
    }

private:
    static constexpr std::size_t kBlockSize = 16384;

    void load(std::uint64_t offset, unsigned size) {
        start_ = offset - offset % kBlockSize;
        block_.resize(kBlockSize + sizeof(std::uint32_t));
        const bool found = fseeko(file_.get(), static_cast<off_t>(start_), SEEK_SET) == 0;
        block_.resize(found ? std::fread(block_.data(), 1, block_.size(), file_.get()) : 0);
        if (offset + size > start_ + block_.size())
            corrupt("the file ends early");
    }

    File file_;
    std::uint64_t start_ = 0;
    std::string block_;
};

/// The masked bits, scaled to 0..255.
unsigned channel(std::uint32_t pixel, std::uint32_t mask) {
    if (!mask)
        return 0;
    const int shift = std::countr_zero(mask);
    const std::uint64_t top = mask >> shift;
    if (top == 255)
        return (pixel & mask) >> shift;
    return (((pixel & mask) >> shift) * std::uint64_t{255} + top / 2) / top;
}

class BmpDecoder : public Decoder {
public:
    explicit BmpDecoder(const Input& input) : file_(input) {
        read_geometry();
        if (bits_ <= 8)
            read_palette();
        else
            read_masks();
        header_.size = size_;
        read_profile();
        header_.transparent = masks_[3] != 0;
        check_limits(size_, run_length() ? sizeof(Rgb) : 0);
        if (!run_length())
            at(row_start(size_.height - 1) + (std::uint64_t{bits_} * size_.width - 1) / 8, 1);
    }

    void decode(const Placement& /*wanted*/, Rows& rows) override {
        rows.begin(size_);
        if (!run_length()) {
            read_rows(rows);
            return;
        }
        // Runs can only be read from the bottom row up.
        Picture picture(size_, rgb_of(Ink::White));
        read_runs(picture);
        for (int y = 0; y < size_.height; ++y)
            rows.put({&picture.at(0, stored_row(y)), static_cast<std::size_t>(size_.width)});
    }

private:
    std::uint32_t at(std::uint64_t offset, unsigned size) { return file_.at(offset, size); }
    bool run_length() const { return compression_ == Rle8 || compression_ == Rle4; }
    int stored_row(int y) const { return top_down_ ? y : size_.height - 1 - y; }
    bool os2() const { return header_size_ == kOs2HeaderSize; }

    void read_geometry() {
        data_ = at(10, 4);
        header_size_ = at(14, 4);
        const std::int64_t width = static_cast<std::int32_t>(os2() ? at(18, 2) : at(18, 4));
        const std::int64_t height = static_cast<std::int32_t>(os2() ? at(20, 2) : at(22, 4));
        bits_ = at(os2() ? 24 : 28, 2);
        compression_ = os2() ? Plain : at(30, 4);
        if (width <= 0 || height == 0 || height == INT32_MIN)
            corrupt("it has no area");
        if (data_ < kFileHeaderSize + header_size_)
            corrupt("the pixels overlap the header");
        size_ = {static_cast<int>(width), static_cast<int>(std::abs(height))};
        top_down_ = height < 0;

        const bool fields = compression_ == Fields || compression_ == AlphaFields;
        const bool depth = (std::has_single_bit(bits_) && bits_ <= 32) || bits_ == 24;
        if (!(compression_ == Plain && depth) && !(fields && (bits_ == 16 || bits_ == 32)) &&
            !(compression_ == Rle8 && bits_ == 8) && !(compression_ == Rle4 && bits_ == 4))
            throw Error(Exit::BadInput, "a BMP file with compression " +
                                            std::to_string(compression_) + " at " +
                                            std::to_string(bits_) + " bits is not supported");
    }

    void read_palette() {
        const std::uint32_t start = kFileHeaderSize + header_size_;
        const std::uint32_t entry_size = os2() ? 3 : 4;
        const std::uint32_t count = std::min(1U << bits_, (data_ - start) / entry_size);
        for (std::uint32_t i = 0; i < count; ++i)
            palette_.push_back(from_masks(at(start + i * entry_size, 3)));
    }

    void read_masks() {
        if (compression_ == Plain) {
            if (bits_ == 16)
                masks_ = {0x7c00, 0x03e0, 0x001f, 0};
            if (bits_ == 32)
                masks_[3] = 0xff000000;
        } else {
            const bool alpha = header_size_ >= kAlphaHeaderSize || compression_ == AlphaFields;
            for (unsigned i = 0; i < (alpha ? 4 : 3); ++i)
                masks_[i] = at(kFileHeaderSize + kInfoHeaderSize + 4 * i, 4);
        }
    }

    void read_profile() {
        const std::uint32_t length =
            header_size_ == kV5HeaderSize && at(70, 4) == kEmbeddedProfile ? at(130, 4) : 0;
        try {
            const std::uint64_t start = length ? std::uint64_t{kFileHeaderSize} + at(126, 4) : 0;
            for (std::uint32_t i = 0; i < std::min(length, kLargestProfile); ++i)
                header_.profile += static_cast<char>(at(start + i, 1));
        } catch (const Error&) {
            header_.profile.clear();  // the pixels are whole without it
        }
    }

    Rgb from_masks(std::uint32_t pixel, std::uint32_t alpha_mask = 0) const {
        const unsigned alpha = alpha_mask ? channel(pixel, alpha_mask) : 255;
        Rgb colour;
        for (std::size_t i = 0; i < colour.size(); ++i)
            colour[i] = blended(channel(pixel, masks_[i]), alpha, backdrop);
        return colour;
    }

    Rgb from_palette(std::uint32_t index) const {
        if (index >= palette_.size())
            corrupt("a pixel's colour is not in the palette");
        return palette_[index];
    }

    std::uint64_t row_start(int row) const {
        return data_ + (std::uint64_t{bits_} * size_.width + 31) / 32 * 4 * row;
    }

    std::uint32_t sample(std::uint64_t start, std::uint64_t x) {
        const std::uint64_t bit = x * bits_;
        if (bits_ >= 8)
            return at(start + bit / 8, bits_ / 8);
        return at(start + bit / 8, 1) >> (8 - bits_ - bit % 8) & ((1U << bits_) - 1);
    }

    /// Many writers leave alpha zero, which does not mean an invisible picture. In a plain file the
    /// byte is only spare, and may hold anything, so there it counts if it hides no picture.
    bool uses_alpha() {
        bool used = false;
        std::optional<std::uint32_t> hidden;
        for (int row = 0; masks_[3] && row < size_.height; ++row) {
            for (int x = 0; x < size_.width; ++x) {
                const std::uint32_t pixel = sample(row_start(row), x);
                const bool shows = (pixel & masks_[3]) != 0;
                if (shows && compression_ != Plain)
                    return true;
                used |= shows;
                if (!shows && compression_ == Plain &&
                    std::exchange(hidden, pixel).value_or(pixel) != pixel)
                    return false;
            }
        }
        return used;
    }

    void read_rows(Rows& rows) {
        const std::uint32_t alpha_mask = uses_alpha() ? masks_[3] : 0;
        std::vector<Rgb> row(size_.width);
        for (int y = 0; y < size_.height; ++y) {
            const std::uint64_t start = row_start(stored_row(y));
            for (int x = 0; x < size_.width; ++x) {
                const std::uint32_t value = sample(start, x);
                row[x] = bits_ <= 8 ? from_palette(value) : from_masks(value, alpha_mask);
            }
            rows.put(row);
        }
    }

    void read_runs(Picture& picture) {
        std::int64_t x = 0;
        std::int64_t row = 0;
        const auto emit = [&](std::uint32_t index) {
            // Some writers code a row's padding too.
            if (row >= size_.height || x >= size_.width + 32 / bits_)
                corrupt("a run leaves the picture");
            if (x < size_.width)
                picture.at(static_cast<int>(x), static_cast<int>(row)) = from_palette(index);
            ++x;
        };
        for (std::uint64_t offset = data_;;) {
            const std::uint32_t count = at(offset, 1);
            const std::uint32_t code = at(offset + 1, 1);
            offset += 2;
            if (count > 0) {
                for (std::uint32_t i = 0; i < count; ++i)
                    emit(sample(offset - 1, i % (8 / bits_)));
            } else if (code == EndOfPicture) {
                return;
            } else if (code == EndOfLine) {
                x = 0;
                ++row;
            } else if (code == Skip) {
                x += at(offset, 1);
                row += at(offset + 1, 1);
                offset += 2;
            } else {
                for (std::uint32_t i = 0; i < code; ++i)
                    emit(sample(offset, i));
                offset += (code * bits_ + 15) / 16 * 2;
            }
        }
    }

    Reader file_;
    std::uint32_t data_ = 0;
    std::uint32_t header_size_ = 0;
    std::uint32_t bits_ = 0;
    std::uint32_t compression_ = Plain;
    Size size_;
    bool top_down_ = false;
    std::vector<Rgb> palette_;
    std::array<std::uint32_t, 4> masks_{0xff0000, 0x00ff00, 0x0000ff, 0};  // red to alpha
};

}  // namespace

bool is_bmp(std::string_view start) {
    if (start.size() < kFileHeaderSize + 4 || !start.starts_with("BM"))
        return false;
    const std::uint32_t size = little_endian(start.substr(kFileHeaderSize, 4));
    return size == kOs2HeaderSize || (size >= kInfoHeaderSize && size <= kV5HeaderSize);
}

std::unique_ptr<Decoder> open_bmp(const Input& input, bool /*salvage*/) {
    if (!is_bmp(input.first_bytes(kFileHeaderSize + 4)))
        corrupt("unknown header");
    return std::make_unique<BmpDecoder>(input);
}

}  // namespace epaper
