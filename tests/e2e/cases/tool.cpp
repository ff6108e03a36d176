// SPDX-License-Identifier: GPL-2.0-only
// epaperctl on attached panels. What needs no panel is tested beside its source.
#include <cstdlib>

#include "base/png.h"
#include "common/error.h"
#include "common/file.h"
#include "frame/pattern.h"
#include "support/testing.h"

namespace epaper::e2e {
namespace {

constexpr const char* kInput = "/run/e2e-input";
constexpr const char* kPreview = "/run/e2e-preview.png";

testing::AssertionResult succeeds(const std::string& arguments) {
    const Outcome outcome = run("epaperctl " + arguments);
    return testing::AssertionResult(outcome.status == 0 && outcome.err.empty())
           << "status " << outcome.status << ": " << outcome.err;
}

testing::AssertionResult fails(const std::string& command, Exit status, std::string_view advice) {
    const Outcome outcome = run(command);
    if (outcome.status != static_cast<int>(status))
        return testing::AssertionFailure() << "status " << outcome.status << ": " << outcome.err;
    return contains(outcome.err, advice);
}

std::string saved(const Frame& frame) {
    sim::write_png(kInput, on_glass(frame));
    return kInput;
}

/// Smooth colours, of a size and shape that no panel has.
std::string saved_gradient() {
    std::string ppm = "P6 256 100 255\n";
    for (int y = 0; y < 100; ++y)
        for (int x = 0; x < 256; ++x)
            ppm += {static_cast<char>(x), static_cast<char>(x * y / 99),
                    static_cast<char>(x * y / 99)};
    write_file("/run/e2e-input.ppm", ppm);
    return "/run/e2e-input.ppm";
}

std::size_t inks_on(const Rig& rig) {
    std::array<bool, 5> seen{};
    for (const sim::Color color : rig.sim().glass().pixels)
        seen[static_cast<std::size_t>(color)] = true;
    return std::ranges::count(seen, true);
}

void expect_show_equals_render(Rig& rig, const std::string& arguments, std::size_t inks) {
    ASSERT_TRUE(succeeds("show " + arguments));
    EXPECT_EQ(inks_on(rig), inks);
    ASSERT_TRUE(succeeds("render " + arguments + " --panel " + std::string(rig.panel().name) +
                         " --rotation " + std::to_string(rig.rotation()) + " -o " + kPreview));
    EXPECT_EQ(sim::difference(rig.sim().glass(), sim::read_png(kPreview)), "");
}

TEST(Tool, ShowsThePanelsOwnColoursBitForBitAndWaitsForTheGlass) {
    Rig rig("kd027qvfsn008,speed=10");
    ASSERT_TRUE(succeeds("show " + saved(rig.picture())));
    EXPECT_TRUE(rig.report().refreshes.at(0).completed);
    rig.sim().settle({.quiet = 300ms});
    EXPECT_TRUE(shows(rig, rig.picture()));
    EXPECT_EQ(rig.report().kinds(), "full");
}

TEST(Tool, ShowsAPhotoAsRenderDoes) {
    const char* data = std::getenv("EPAPER_TEST_DATA");
    if (!data)
        GTEST_SKIP() << "EPAPER_TEST_DATA is not set";
    Rig rig("gdey0213b74");
    expect_show_equals_render(
        rig, std::string(data) + "/images/exif-orientation/Landscape_6.jpg --fit cover", 2);
}

TEST(Tool, ShowsRedOnARotatedPanelAsRenderDoes) {
    Rig rig("gdey0213z98,rotation=90");
    expect_show_equals_render(rig, saved_gradient(), 3);
}

TEST(Tool, ShowsGreysBitForBitAndAsRenderDoes) {
    // The second panel's greys are optional.
    for (const auto& [panel, option] : {std::pair{"gdem0397t81", ""}, {"gdeq0583t31", " --grey"}}) {
        Rig rig(panel);
        const Frame grey = test_picture(rig.size(), inks::four_greys);
        expect_show_equals_render(rig, saved(grey) + option, 4);
        EXPECT_TRUE(shows(rig, grey));
    }
}

TEST(Tool, RefreshOptionIsForOnePictureOnly) {
    Rig rig("gdey0213b74");
    rig.show(rig.picture(0));
    rig.close();
    EXPECT_TRUE(succeeds("show --refresh fast - <" + saved(rig.picture(1))));
    EXPECT_TRUE(shows(rig, rig.picture(1)));
    EXPECT_TRUE(draws(rig, rig.picture(2)));
    EXPECT_EQ(rig.report().kinds(), "full fast partial");
}

TEST(Tool, ShowsTextAndPatterns) {
    Rig rig("gdey0213z98,rotation=270");
    ASSERT_TRUE(succeeds("text --colour red '1 < 2 & 3'"));
    ASSERT_TRUE(succeeds(std::string("text --colour red '1 < 2 & 3' -o ") + kPreview));
    EXPECT_EQ(sim::difference(rig.sim().glass(), sim::read_png(kPreview)), "");
    EXPECT_GT(std::ranges::count(rig.sim().glass().pixels, sim::Color::red), 500);

    ASSERT_TRUE(succeeds("pattern ruler"));
    EXPECT_TRUE(shows(rig, ruler_pattern(rig.size())));
}

TEST(Tool, DeepCleanDrivesEveryPixelThroughEachInk) {
    Rig rig("gdey0213z98,picture=noise");
    ASSERT_TRUE(succeeds("clear --deep"));
    EXPECT_EQ(rig.report().kinds(), "full full full full full full");
    EXPECT_TRUE(shows(rig, Frame(rig.size(), Ink::White)));
    const auto rounds_of = [&](const char* plane, const char* byte) {
        return std::ranges::count_if(
            rig.wire().all(plane), [&](const std::string& data) { return data.starts_with(byte); });
    };
    EXPECT_EQ(rounds_of("26", "ff"), 2) << "red";
    EXPECT_EQ(rounds_of("24", "00"), 2) << "black";
}

TEST(Tool, SetChangesWhatStatusReports) {
    Rig rig("gdey0213b74,rotation=90,readable,temperature=-3.5");
    rig.show(rig.picture());
    EXPECT_TRUE(succeeds("set border black"));
    EXPECT_EQ(rig.report().border, "black");

    auto status = flatten_json(run("epaperctl status --json").out);
    const std::pair<const char*, std::string> expected[] = {
        {"/panel", "gdey0213b74"}, {"/spi", rig.sim().device()},
        {"/width", "250"},         {"/height", "122"},
        {"/modes/2", "partial"},   {"/refresh_count", "2"},
        {"/last_refresh", "full"}, {"/temperature_c", "-3.5"},
        {"/border", "black"},      {"/autosuspend_delay_ms", "5000"},
    };
    for (const auto& [key, value] : expected)
        EXPECT_EQ(status[key], value) << key;
}

TEST(Tool, DiagnoseReportsAndFailsWithAdvice) {
    Rig rig("gdey0213b74,readable");
    auto report = flatten_json(run("epaperctl diagnose --json").out);
    EXPECT_EQ(report["/ram_test"], "ok");
    EXPECT_EQ(report["/vcom_mv"], "-2000");
    rig.sim().fault("low-supply");
    EXPECT_TRUE(fails("epaperctl diagnose", Exit::PanelFault, "3.3 V supply"));
}

TEST(Tool, DeviceOptionChoosesAmongPanels) {
    Rig first("gdey0213b74,picture=noise");
    Rig second("gdey0154d67,picture=noise");
    EXPECT_TRUE(fails("epaperctl clear", Exit::Usage, "--device"));
    EXPECT_TRUE(succeeds("clear --colour black --device " + second.sim().device()));
    EXPECT_TRUE(shows(second, Frame(second.size(), Ink::Black)));
    EXPECT_EQ(first.report().kinds(), "");
}

TEST(Tool, SaysWhatToDoWithoutAPanel) {
    EXPECT_TRUE(fails("epaperctl clear", Exit::NoPanel, "overlay"));
}

TEST(Tool, SaysWhatIsWrongAndLeavesTheGlass) {
    Rig rig("mde0213b1s-bw");
    rig.show(rig.picture());
    EXPECT_TRUE(fails("epaperctl clear", Exit::Busy, "another program holds the display"));
    rig.close();

    // From a copy, since the build folder may be closed to that user.
    EXPECT_TRUE(fails(
        "cd \"$(dirname \"$(command -v epaperctl)\")/..\" && mkdir -p /run/e2e-copy && "
        "cp -P --parents bin/epaperctl lib/libepaper*.so* /run/e2e-copy && "
        "setpriv --reuid=65534 --regid=65534 --clear-groups /run/e2e-copy/bin/epaperctl clear",
        Exit::Permission, "group video"));
    const std::string picture = saved(rig.picture(1));
    EXPECT_TRUE(fails("epaperctl show --refresh partial " + picture, Exit::Unsupported, "partial"));
    EXPECT_TRUE(fails("head -c 300 " + picture + " | epaperctl show", Exit::BadInput, "truncated"));
    EXPECT_TRUE(fails("epaperctl diagnose", Exit::Unsupported, "spi-3wire"));
    EXPECT_EQ(rig.report().kinds(), "full");
    EXPECT_TRUE(shows(rig, rig.picture()));
}

}  // namespace
}  // namespace epaper::e2e
