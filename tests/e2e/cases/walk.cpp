// SPDX-License-Identifier: GPL-2.0-only
// Takes each panel through every change of mode, and leaves the simulator's report for
// tests/witness, which compares registers and pauses with those of proven drivers.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "catalogue.h"
#include "common/file.h"
#include "panels/products.h"
#include "waveform/format.h"

namespace epaper::e2e {
namespace {

// NOLINTBEGIN(modernize-use-nullptr): clang-tidy 14 takes the 0 in a defaulted <=> for a pointer
struct State {
    Mode last = Mode::full;
    bool odd = false;  ///< the number of partial refreshes since a full or grey one

    State after(Mode mode) const {
        return {mode, mode == Mode::partial ? !odd : mode == Mode::fast && odd};
    }
    auto operator<=>(const State&) const = default;
};

struct Step {
    State from;
    bool sleep = false;
    Mode to = Mode::full;

    auto operator<=>(const Step&) const = default;
};
// NOLINTEND(modernize-use-nullptr)

std::vector<Step> steps_from(State state, const Panel& panel) {
    std::vector<Step> steps;
    if (follows_list(panel))
        return steps;
    // An IT8951 has the same registers in every mode.
    if (info(panel.controller).framed)
        return steps;
    for (const Mode mode : all_modes) {
        // The driver follows grey with no quick refresh, whatever is asked.
        const bool quick = mode == Mode::fast || mode == Mode::partial;
        if (panel.waveform(mode).support != Support::none && !(quick && state.last == Mode::grey))
            steps.insert(steps.end(), {{state, false, mode}, {state, true, mode}});
    }
    return steps;
}

/// The shortest way to a step that has not been taken; empty if there is none.
std::vector<Step> way_on(State state, const Panel& panel, const std::set<Step>& taken) {
    std::vector<std::vector<Step>> ways(1);
    std::set<State> reached{state};
    for (std::size_t i = 0; i < ways.size(); ++i) {
        const State at = i == 0 ? state : ways[i].back().from.after(ways[i].back().to);
        for (const Step& step : steps_from(at, panel)) {
            std::vector<Step> way = ways[i];
            way.push_back(step);
            if (!taken.contains(step))
                return way;
            if (reached.insert(at.after(step.to)).second)
                ways.push_back(way);
        }
    }
    return {};
}

/// Shards of this suite run side by side, each on its own chip select.
std::string board_for(const Panel& panel) {
    const char* shard = std::getenv("GTEST_SHARD_INDEX");
    // Waveshare's library switches the supply of all its modules.
    const bool switched = std::ranges::any_of(products(), [&](const Product& product) {
        return product.seller == "waveshare" &&
               std::ranges::count(product.panel_names, panel.name) != 0;
    });
    return fmt::format("cs={},supply={:d}", shard ? shard : "0", switched);
}

using Walk = PanelTest;

TEST_P(Walk, ShowsEachPictureAfterEachChangeOfMode) {
    Rig rig(GetParam() + ",planes=ping-pong,picture=black,speed=1000," +
            board_for(*find_panel(GetParam())));
    ASSERT_TRUE(rig.bound()) << rig.log().text();
    rig.set("full_refresh_after", "1000");
    rig.set("autosuspend_delay_ms", "-1");
    ASSERT_NO_FATAL_FAILURE(expect_first_picture(rig));

    Frame plain = test_picture(rig.size());
    std::string kinds = "full";
    // No picture of these depends on the one before it.
    if (follows_list(rig.panel()) && rig.panel().fast.support != Support::none) {
        rig.set("refresh_mode", "fast");
        ASSERT_TRUE(draws(rig, rig.picture(1)));
        kinds += " fast";
    }
    std::set<Step> taken;
    State state;
    int n = 0;
    for (std::vector<Step> way; !(way = way_on(state, rig.panel(), taken)).empty();) {
        for (const Step& step : way) {
            const std::string mode(to_string(step.to));
            const Rect change{++n * 7 % 70, n * 11 % 120, 9, 5};
            SCOPED_TRACE(kinds + (step.sleep ? ", sleep, " : ", ") + mode);
            if (step.sleep)
                rig.sleep();
            if (step.to == Mode::grey) {
                ASSERT_TRUE(draws(rig, test_picture(rig.size(), inks::four_greys, n), Format::R2));
            } else {
                rig.set("refresh_mode", mode);
                plain = inverted(plain, change);
                ASSERT_TRUE(draws(rig, plain, Format::R1));
            }
            // The oldest have no command for the old picture, which a sleep loses.
            const bool lost = step.sleep && rig.panel().full.from_file &&
                              waveform::format_of(rig.panel().controller).one_plane;
            kinds += " " + (lost ? "full" : mode);
            state = state.after(step.to);
            taken.insert(step);
        }
    }

    const std::string report = rig.sim().report();
    EXPECT_EQ(Report::parse(report).kinds(), kinds);
    if (const char* folder = std::getenv("EPAPER_REPORTS"))
        write_file(fmt::format("{}/{}.json", folder, rig.panel().name), report);
}

INSTANTIATE_TEST_SUITE_P(, Walk, testing::ValuesIn(panel_names()), case_name);

}  // namespace
}  // namespace epaper::e2e
