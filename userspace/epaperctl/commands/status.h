// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <epaper/epaper.hpp>

#include "commands/report.h"

namespace epaper {

/// An attached panel's facts, state and settings.
Report status_of(const libepaper::Panel& panel);

}  // namespace epaper
