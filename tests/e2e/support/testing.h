// SPDX-License-Identifier: GPL-2.0-only
// What every end-to-end test includes.
#pragma once

#include <gtest/gtest.h>

#include <cerrno>
#include <string>
#include <string_view>

#include "support/kernel_log.h"
#include "support/pictures.h"
#include "support/process.h"
#include "support/rig.h"
#include "support/waiting.h"

namespace epaper::e2e {

/// EXPECT_TRUE(shows(rig, frame)) says how the glass differs.
inline testing::AssertionResult shows(const Rig& rig, const Frame& frame) {
    const std::string difference = rig.difference(frame);
    return testing::AssertionResult(difference.empty()) << difference;
}

/// Commits the frame, waits for the driver, and compares the glass with the frame.
inline testing::AssertionResult draws(Rig& rig, const Frame& frame,
                                      Format format = Format::Xrgb8888) {
    rig.commit(frame, format);
    if (rig.wait() == "error")
        return testing::AssertionFailure() << "the driver reports " << rig.get("last_error");
    return shows(rig, frame);
}

/// The same, and the simulator must have seen exactly one refresh, of this kind.
inline testing::AssertionResult draws_by(const std::string& kind, Rig& rig, const Frame& frame,
                                         Format format = Format::Xrgb8888) {
    rig.take_report();
    if (auto result = draws(rig, frame, format); !result)
        return result;
    const std::string seen = rig.report().kinds();
    return testing::AssertionResult(seen == kind) << "the refreshes were \"" << seen << '"';
}

inline testing::AssertionResult contains(const std::string& text, std::string_view part) {
    return testing::AssertionResult(text.find(part) != std::string::npos)
           << "looked for \"" << part << "\" in \"" << text << '"';
}

/// For suites whose parameter describes a panel: "gdey075t7,wires=3" is gdey075t7_wires_3.
inline std::string case_name(const testing::TestParamInfo<std::string>& info) {
    std::string name = info.param;
    for (char& letter : name)
        letter = std::isalnum(static_cast<unsigned char>(letter)) ? letter : '_';
    return name;
}

using Strings = std::vector<std::string>;

inline Strings panel_names() {
    Strings names;
    for (const Panel& panel : panels())
        names.emplace_back(panel.name);
    return names;
}

using PanelTest = testing::TestWithParam<std::string>;

}  // namespace epaper::e2e
