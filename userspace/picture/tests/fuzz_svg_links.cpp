// SPDX-License-Identifier: LGPL-2.1-or-later
#include <cstdlib>
#include <filesystem>

#include "common/error.h"
#include "picture/svg/links.h"
#include "picture/svg_text.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace epaper;
    static const std::string folder = std::filesystem::canonical(CORPUS).string() + '/';
    const Input input{.bytes = {reinterpret_cast<const char*>(data), size}};
    const auto inset_of = [](const Input& picture) {
        if (!picture.path.empty() && !picture.path.starts_with(folder))
            std::abort();
        return Inset{"PNG", {3, 2}};
    };
    try {
        if (is_svg(input))
            self_contained(svg_text(input), folder + "drawing.svg", size % 2 != 0, inset_of);
    } catch (const Error&) {
        // Refusal is the right answer to most inputs.
    }
    return 0;
}
