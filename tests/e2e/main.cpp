// SPDX-License-Identifier: GPL-2.0-only
// GoogleTest's main(), but a pattern that matches nothing is an error. Otherwise a test that is
// renamed would drop out of its boot unnoticed.
#include <fnmatch.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>
#include <sstream>

namespace {

bool matches_a_test(const std::string& pattern) {
    const testing::UnitTest& all = *testing::UnitTest::GetInstance();
    for (int i = 0; i < all.total_test_suite_count(); ++i) {
        const testing::TestSuite& suite = *all.GetTestSuite(i);
        for (int j = 0; j < suite.total_test_count(); ++j) {
            const std::string name =
                suite.name() + ("." + std::string(suite.GetTestInfo(j)->name()));
            if (::fnmatch(pattern.c_str(), name.c_str(), 0) == 0)
                return true;
        }
    }
    return false;
}

}  // namespace

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);

    std::string filter = GTEST_FLAG_GET(filter);
    std::ranges::replace(filter, '-', ':');
    std::istringstream patterns(filter);
    for (std::string pattern; std::getline(patterns, pattern, ':');) {
        if (!pattern.empty() && !matches_a_test(pattern)) {
            std::cerr << "no test matches " << pattern << '\n';
            return EXIT_FAILURE;
        }
    }
    return RUN_ALL_TESTS();
}
