// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "frame/frame.h"

namespace epaper {

/// Stands for the profile that two code points of ITU-T H.273 name, as in PNG's cICP and HEIF's
/// nclx.
inline std::string coded_profile(char primaries, char transfer) {
    return {primaries, transfer};
}

/// Brings pixels from an ICC profile to sRGB. One that is broken or does not suit the pixels is
/// ignored, as other viewers do.
class Profile {
public:
    enum class Pixels : std::uint8_t { GreyOrRgb, InvertedCmyk };

    Profile(std::string_view icc, Pixels pixels);

    void to_srgb(std::span<Rgb> pixels) const;
    /// `inks` has four bytes for each of `pixels`.
    void to_srgb(const std::uint8_t* inks, std::span<Rgb> pixels) const;

private:
    std::unique_ptr<void, void (*)(void*)> transform_;
};

}  // namespace epaper
