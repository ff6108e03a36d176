// SPDX-License-Identifier: GPL-2.0-only
#include "picture/text.h"

#include "picture/module.h"

namespace epaper {

Frame render_text(const std::string& text, Size size, const TextOptions& options) {
    return module_entry<decltype(render_text)>("text")(text, size, options);
}

}  // namespace epaper
