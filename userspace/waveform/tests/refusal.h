// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "waveform/record.h"

namespace epaper::waveform {

/// Why the action was refused, or "accepted".
template <typename Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const Refused& error) {
        return error.what();
    }
    return "accepted";
}

}  // namespace epaper::waveform
