// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/traits.h"

#include <algorithm>

#include "common/error.h"

namespace epaper::sim {

std::span<const Traits* const> all_traits() {
    static const std::vector<const Traits*> all = [] {
        std::vector<const Traits*> list;
        for (const auto add : {list_solomon, list_ultrachip, list_packed, list_it8951})
            add(list);
        return list;
    }();
    return all;
}

const Traits& traits_of(Controller controller) {
    const auto found = std::ranges::find(all_traits(), controller, &Traits::controller);
    if (found == all_traits().end())
        throw Error(Exit::Unsupported,
                    "no model of the " + std::string(controller.name) + " exists");
    return **found;
}

}  // namespace epaper::sim
