// SPDX-License-Identifier: LGPL-2.1-or-later
#include "spec/panel_model.h"

#include <algorithm>

namespace epaper::sim {

PanelModel model_of(const Panel& panel) {
    return {panel, std::ranges::find(panel_insides(), panel.name, &ListedInsides::panel)->insides};
}

}  // namespace epaper::sim
