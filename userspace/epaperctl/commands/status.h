// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <epaper/epaper.h>

#include "commands/report.h"

namespace epaper {

/// An attached panel's facts, state and settings.
Report status_of(epaper_panel* panel);

}  // namespace epaper
