// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <functional>

#include "picture/svg/inset.h"

namespace epaper {

/// librsvg leaves out, in silence, each picture that it cannot load and each element that it does
/// not know. So this returns the drawing with its pictures decoded and put inside it, and throws
/// for anything that would vanish, unless `salvage` is set.
std::string self_contained(const std::string& text, const std::string& path, bool salvage,
                           const std::function<Inset(const Input&)>& inset_of);

/// Entities can multiply a small file beyond any memory, unless the parser keeps its limits.
inline bool may_lift_limits(const std::string& text) {
    return text.find("<!ENTITY") == std::string::npos;
}

}  // namespace epaper
