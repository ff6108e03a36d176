// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

namespace epaper::sim {

/// Serves the simulated bus until a client asks it to stop. Unless `foreground` is set, it goes
/// into the background once it is ready, and the calling process exits with status 0.
void serve(bool foreground);

}  // namespace epaper::sim
