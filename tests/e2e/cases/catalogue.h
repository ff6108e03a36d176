// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panels/sequence.h"
#include "support/testing.h"

namespace epaper::e2e {

/// The driver agrees with the userspace table about the panel, and draws all its inks exactly.
void expect_first_picture(Rig& rig);

}  // namespace epaper::e2e
