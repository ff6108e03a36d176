// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/digest.h"

#include <sha2.h>

#include <array>

namespace epaper::waveform {

std::string sha256(const Bytes& bytes) {
    std::array<char, SHA256_DIGEST_STRING_LENGTH> text{};
    return SHA256Data(bytes.data(), bytes.size(), text.data());
}

}  // namespace epaper::waveform
