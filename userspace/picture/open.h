// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

namespace epaper {

/// Chooses the decoder by the input's content.
OpenDecoder open_picture;

}  // namespace epaper
