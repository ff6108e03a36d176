// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/pixels.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "picture/limits.h"

namespace epaper {
namespace {

using Converter = void(const std::uint8_t* in, std::span<Rgb> out);

/// The numbers are the length of a pixel, and the places of its channels.
template <int kBytes, int kRed, int kGreen, int kBlue>
void from_opaque(const std::uint8_t* in, std::span<Rgb> out) {
    for (Rgb& pixel : out) {
        pixel = {in[kRed], in[kGreen], in[kBlue]};
        in += kBytes;
    }
}

/// Opacity comes last.
template <int kBytes, int kRed, int kGreen, int kBlue>
void from_translucent(const std::uint8_t* in, std::span<Rgb> out) {
    for (Rgb& pixel : out) {
        const unsigned alpha = in[kBytes - 1];
        if (alpha == 255)
            pixel = {in[kRed], in[kGreen], in[kBlue]};
        else
            pixel = {blended(in[kRed], alpha, 255), blended(in[kGreen], alpha, 255),
                     blended(in[kBlue], alpha, 255)};
        in += kBytes;
    }
}

void from_premultiplied(const std::uint8_t* in, std::span<Rgb> out) {
    for (Rgb& pixel : out) {
        for (int i = 0; i < 3; ++i)
            pixel[i] = std::min(in[2 - i] + 255 - in[3], 255);
        in += 4;
    }
}

void from_rgb565(const std::uint8_t* in, std::span<Rgb> out) {
    for (Rgb& pixel : out) {
        std::uint16_t bits = 0;
        std::memcpy(&bits, in, sizeof bits);
        const auto code = [&](int shift, int most) -> std::uint8_t {
            return ((bits >> shift & most) * 255 + most / 2) / most;
        };
        pixel = {code(11, 31), code(5, 63), code(0, 31)};
        in += sizeof bits;
    }
}

void from_mono(const std::uint8_t* in, std::span<Rgb> out) {
    static constexpr auto kEights = [] {
        std::array<std::array<Rgb, 8>, 256> eights{};
        for (int byte = 0; byte < 256; ++byte)
            for (int x = 0; x < 8; ++x)
                eights[byte][x] = rgb_of(byte << x & 0x80 ? Ink::White : Ink::Black);
        return eights;
    }();
    for (; out.size() > 8; out = out.subspan(8))
        std::memcpy(out.data(), &kEights[*in++], sizeof kEights[0]);
    std::memcpy(out.data(), &kEights[*in], out.size_bytes());
}

struct PixelFormat {
    int bits;
    /// Null for our own.
    Converter* convert;
};

constexpr int kHighByte = std::endian::native == std::endian::little;
/// In the order of enum epaper_format.
constexpr auto kPixelFormats = std::to_array<PixelFormat>({
    {24, nullptr},
    {24, from_opaque<3, 2, 1, 0>},
    {32, from_opaque<4, 0, 1, 2>},
    {32, from_opaque<4, 2, 1, 0>},
    {32, from_translucent<4, 0, 1, 2>},
    {32, from_translucent<4, 2, 1, 0>},
    {32, from_premultiplied},
    {8, from_opaque<1, 0, 0, 0>},
    {16, from_translucent<2, 0, 0, 0>},
    {16, from_opaque<2, kHighByte, kHighByte, kHighByte>},
    {16, from_rgb565},
    {1, from_mono},
});
static_assert(kPixelFormats.size() == EPAPER_FORMAT_MONO + 1);

class PixelDecoder : public Decoder {
public:
    explicit PixelDecoder(const epaper_pixels& pixels) : pixels_(pixels) {
        header_ = {{pixels.width, pixels.height}, pixels.orientation};
        if (pixels.profile)
            header_.profile.assign(static_cast<const char*>(pixels.profile), pixels.profile_length);
        check_limits(header_.size, 0);
    }

    void decode(const Placement& /*wanted*/, Rows& rows) override {
        Converter* convert = kPixelFormats[pixels_.format].convert;
        std::vector<Rgb> row(pixels_.width);
        rows.begin(header_.size);
        for (int y = 0; y < pixels_.height; ++y) {
            const auto* in = static_cast<const std::uint8_t*>(pixels_.data) + y * pixels_.stride;
            if (convert)
                convert(in, row);
            rows.put({convert ? row.data() : reinterpret_cast<const Rgb*>(in), row.size()});
        }
    }

private:
    epaper_pixels pixels_;
};

}  // namespace

epaper_pixels completed(const epaper_pixels& pixels) {
    // A caller in C may have stored any number.
    unsigned format = 0;
    std::memcpy(&format, &pixels.format, sizeof format);
    if (format >= kPixelFormats.size())
        throw Error(Exit::Usage, "there is no pixel format " + std::to_string(format));
    if (pixels.width < 1 || pixels.height < 1)
        throw Error(Exit::BadInput, "a picture of " + to_string(Size{pixels.width, pixels.height}) +
                                        " has no pixels");
    if (!pixels.data)
        throw Error(Exit::Usage, "the pixels' data is NULL");
    if (pixels.orientation < 0 || pixels.orientation > 8)
        throw Error(Exit::Usage, "the orientation is not from 1 to 8");
    const std::uint64_t least =
        (std::uint64_t{1} * pixels.width * kPixelFormats[format].bits + 7) / 8;
    if (pixels.stride && pixels.stride < least)
        throw Error(Exit::Usage,
                    "the stride is less than the " + std::to_string(least) + " bytes of a row");
    epaper_pixels result = pixels;
    result.stride = std::max<std::size_t>(pixels.stride, least);
    result.orientation = std::max(pixels.orientation, 1);
    return result;
}

std::unique_ptr<Decoder> open_pixels(const epaper_pixels& pixels) {
    return std::make_unique<PixelDecoder>(pixels);
}

}  // namespace epaper
