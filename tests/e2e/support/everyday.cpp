// SPDX-License-Identifier: GPL-2.0-only
#include "support/everyday.h"

#include "common/error.h"
#include "support/pictures.h"

namespace epaper::e2e {

std::vector<Rect> clock_fields(Size size) {
    return {{0, 0, 40, 24}, {size.width - 40, size.height - 24, 40, 24}};
}

std::vector<std::vector<Report::Refresh>> tick(std::deque<Rig>& rigs,
                                               std::vector<Rect> (*fields)(Size), int ticks,
                                               const std::function<void()>& pause) {
    std::vector<Frame> frames;
    for (Rig& rig : rigs) {
        rig.show(frames.emplace_back(rig.picture()), Format::R1);
        rig.take_report();
    }
    for (int n = 0; n < ticks; ++n) {
        pause();
        for (std::size_t i = 0; i < rigs.size(); ++i) {
            for (const Rect field : fields(rigs[i].size()))
                frames[i] = inverted(frames[i], field);
            rigs[i].show(frames[i], Format::R1);
            if (const std::string wrong = rigs[i].difference(frames[i]); !wrong.empty())
                throw Error(Exit::Failure, wrong);
        }
    }
    std::vector<std::vector<Report::Refresh>> refreshes;
    for (const Rig& rig : rigs)
        refreshes.push_back(rig.report().refreshes);
    return refreshes;
}

}  // namespace epaper::e2e
