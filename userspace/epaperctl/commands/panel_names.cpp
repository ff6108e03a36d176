// SPDX-License-Identifier: LGPL-2.1-or-later
#include "panels/names.h"

#include <cstdio>
#include <set>

#include "commands/commands.h"

namespace epaper {

std::vector<std::string> panel_names() {
    std::set<std::string> names;
    for (const Panel& panel : panels()) {
        names.emplace(panel.name);
        for (const std::string& product : product_names(panel))
            names.insert(product);
    }
    return {names.begin(), names.end()};
}

const Panel& panel_named(const std::string& name) {
    const Panel* panel = find_panel(name);
    // The numbers next to an Inky's are other glass, whose voltages must not be suggested.
    if (!panel && !find_product(name) && name.starts_with("inky-") && name.size() > 5 &&
        name.find_first_not_of("0123456789", 5) == name.npos) {
        throw Error(Exit::Usage, "unknown panel '" + name +
                                     "'\nIf its EEPROM says so, this Inky is newer than this "
                                     "release. Do not try another Inky's name.");
    }
    if (!panel)
        throw Error(Exit::Usage, why_no_panel(name));
    if (const std::string note = glass_note(name); !note.empty())
        std::fprintf(stderr, "epaperctl: note: %s\n", note.c_str());
    return *panel;
}

}  // namespace epaper
