// SPDX-License-Identifier: LGPL-2.1-or-later
#include "panels/inks.h"

#include "common/spelling.h"

namespace epaper {

std::optional<Ink> find_ink(std::string_view name) {
    const std::string ours = british(name);
    for (std::size_t i = 0; i < kInkInfo.size(); ++i) {
        if (kInkInfo[i].name == ours)
            return static_cast<Ink>(i);
    }
    return std::nullopt;
}

std::vector<Ink> Inks::list() const {
    std::vector<Ink> all;
    for (std::size_t i = 0; i < kInkInfo.size(); ++i) {
        if (has(static_cast<Ink>(i)))
            all.push_back(static_cast<Ink>(i));
    }
    return all;
}

std::string to_string(Inks inks) {
    std::string names;
    for (const Ink ink : inks.list())
        names.append(names.empty() ? "" : "-").append(to_string(ink));
    return names;
}

std::optional<Inks> parse_inks(std::string_view names) {
    Inks inks;
    for (;;) {
        std::size_t end = names.find_first_of("-,");
        // The greys have a hyphen of their own.
        if (end != std::string_view::npos && !find_ink(names.substr(0, end)))
            end = names.find_first_of("-,", end + 1);
        const std::optional<Ink> ink = find_ink(names.substr(0, end));
        if (!ink)
            return std::nullopt;
        inks.add(*ink);
        if (end == std::string_view::npos)
            return inks;
        names.remove_prefix(end + 1);
    }
}

}  // namespace epaper
