// SPDX-License-Identifier: LGPL-2.1-or-later
// Between client and server. A connection carries one request (lines of verb, panel and argument,
// then a body) and one answer: a byte of exit status, then the result or the error's text.
#pragma once

#include <sys/socket.h>
#include <sys/un.h>
#include "common/fd.h"

#include <string>

#include "base/picture.h"

namespace epaper::sim {

inline constexpr sockaddr_un kSocketAddress{AF_UNIX, "/run/epaper-sim.sock"};

/// Opens the character device of the simulated bus.
Fd open_bus();

std::string serialise(const Picture& picture);
Picture deserialise(std::string_view bytes);

}  // namespace epaper::sim
