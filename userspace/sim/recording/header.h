// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <map>
#include <string>

#include "spec/spec.h"

namespace epaper::sim {

/// Keys and values in lower case.
using Header = std::map<std::string, std::string>;

/// The glass that a recording's header describes. Throws std::invalid_argument.
Spec spec_from_header(const Header& header);
/// A known panel, with only that taken from the header which its row cannot say.
Spec spec_for_replay(Spec spec, const Header& header);

}  // namespace epaper::sim
