// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface, through the shared library. tests/clients tries it on attached panels.
#include <epaper/epaper.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <set>
#include <thread>

#include "api/boundary.h"
#include "api/option_table.h"
#include "tests/support.h"

namespace epaper {
namespace {

using api::checked;
using api::owned;

constexpr int kBlackAndWhite = 1 << EPAPER_INK_BLACK | 1 << EPAPER_INK_WHITE;
constexpr int kGreys = 1 << EPAPER_INK_DARK_GREY | 1 << EPAPER_INK_LIGHT_GREY;

template <typename Result>
void expect_failure(Result result, Exit code, const std::string& words) {
    expect_error(code, words, [&] { checked(result); });
}

TEST(Api, NominalColoursKeepTheirInkInAnySetOfInks) {
    for (int colours = 0; colours <= 32; ++colours) {
        const int bits = kBlackAndWhite | (colours == 32 ? kGreys : colours << EPAPER_INK_RED);
        const std::vector<Ink> inks = api::inks_of(bits).list();
        const auto panel = owned(epaper_panel_open_custom(9, 2, bits));
        EXPECT_EQ(epaper_panel_inks(panel.get(), nullptr), bits);

        const Frame wanted = random_frame({9, 2}, inks);
        constexpr std::size_t kStride = 31;
        std::vector<std::uint8_t> bytes(kStride + 27, 0x77);
        for (int i = 0; i < 18; ++i)
            for (int band = 0; band < 3; ++band)
                bytes[i / 9 * kStride + i % 9 * 3 + band] =
                    epaper_ink_colour(static_cast<int>(wanted.pixels[i])) >> (16 - 8 * band);
        const auto frame =
            owned(epaper_frame_from_pixels(panel.get(), bytes.data(), 9, 2, kStride, nullptr));
        EXPECT_EQ(std::memcmp(epaper_frame_inks(frame.get()), wanted.pixels.data(), 18), 0) << bits;

        const auto bars = owned(epaper_frame_from_pattern(
            owned(epaper_panel_open_custom(70, 3, bits)).get(), "bars", nullptr));
        const std::uint8_t* row = epaper_frame_inks(bars.get()) + 70;
        EXPECT_EQ(std::set(row, row + 70).size(), inks.size()) << bits;
    }
}

TEST(Api, APreviewTellsItsFacts) {
    const auto panel = owned(epaper_panel_open_preview("GDEY075T7", 90));
    EXPECT_EQ(api::size_of(panel.get()), (Size{480, 800}));
    EXPECT_STREQ(epaper_panel_get(panel.get(), "panel"), "gdey075t7");
    EXPECT_STREQ(epaper_panel_get(panel.get(), "optional_modes"), "grey");
    const auto options = owned(epaper_options_new());
    EXPECT_EQ(epaper_panel_inks(panel.get(), options.get()), kBlackAndWhite);
    checked(epaper_options_set(options.get(), "grey", "1"));
    EXPECT_EQ(epaper_panel_inks(panel.get(), options.get()), kBlackAndWhite | kGreys);
}

TEST(Api, OptionsAreCheckedWhenTheyAreSet) {
    const auto options = owned(epaper_options_new());
    const auto set = [&](const char* name, const char* value) {
        return epaper_options_set(options.get(), name, value);
    };
    expect_failure(set("colr", "red"), Exit::Usage, "no option 'colr'");
    expect_failure(set("fit", "tight"), Exit::Usage, "not one of contain, cover");
    expect_failure(set("gamma", "1,5"), Exit::Usage, "not a number");
    expect_failure(set("cell", "0"), Exit::Usage, "between 1 and 1000");
    EXPECT_EQ(set("refresh", "partial"), 0);
    expect_failure(set("grey", "1"), Exit::Usage, "excludes");
    EXPECT_STREQ(epaper_options_get(options.get(), "grey"), "0");
    EXPECT_EQ(set("fit", "cover"), 0);
    EXPECT_STREQ(epaper_options_get(options.get(), "fit"), "cover");
    EXPECT_EQ(set("fit", nullptr), 0);
    EXPECT_STREQ(epaper_options_get(options.get(), "fit"), "contain");

    const auto panel = owned(epaper_panel_open_custom(1, 1, kBlackAndWhite));
    for (const std::string& word : api::option_info("dither").words) {
        checked(set("dither", word.c_str()));
        EXPECT_NO_THROW(owned(epaper_frame_from_pixels(panel.get(), "abc", 1, 1, 3, options.get())))
            << word;
    }
}

TEST(Api, MistakesAreErrorsWithTheirCause) {
    const auto owner = owned(epaper_panel_open_custom(2, 1, kBlackAndWhite));
    epaper_panel* panel = owner.get();
    const auto from = [&](const char* pixels, int width, std::size_t stride) {
        return epaper_frame_from_pixels(panel, pixels, width, 1, stride, nullptr);
    };
    expect_failure(from("abc", 1, 3), Exit::Usage, "is 1x1, but custom is 2x1");
    expect_failure(from("abcdef", 2, 5), Exit::Usage, "stride");
    expect_failure(from(nullptr, 2, 6), Exit::Usage, "NULL");
    expect_failure(epaper_frame_new(panel, EPAPER_INK_YELLOW), Exit::Unsupported, "has no yellow");
    expect_failure(epaper_frame_new(panel, 9), Exit::Usage, "no ink 9");
    expect_failure(epaper_frame_from_pattern(panel, "stars", nullptr), Exit::Usage, "ruler");
    expect_failure(epaper_panel_wait(panel, 0), Exit::Unsupported, "preview");
    expect_failure(epaper_panel_open_preview("gdey075t7", 45), Exit::Usage, "rotation");
    expect_failure(epaper_panel_open_custom(0, 1, kBlackAndWhite), Exit::Usage, "width");
    for (const int bits :
         {0, -1, 1 << EPAPER_INK_BLACK, kBlackAndWhite | 1 << EPAPER_INK_DARK_GREY})
        expect_failure(epaper_panel_open_custom(1, 1, bits), Exit::Usage, "black and white");
}

TEST(Api, AChainOfCallsKeepsTheFirstErrorOfItsThread) {
    epaper_panel* panel = epaper_panel_open_preview("nonesuch", 0);
    std::thread([] {
        EXPECT_EQ(epaper_error_code(), EPAPER_OK);
        expect_failure(epaper_panel_fd(nullptr), Exit::Usage, "NULL");
    }).join();
    expect_failure(epaper_panel_show(panel, epaper_frame_new(panel, 0), nullptr), Exit::Usage,
                   "nonesuch");
    epaper_panel_close(panel);
}

// This program is linked as the libraries are.
TEST(Api, ForkWaitsForAStaticTableThatIsBeingFilled) {
    std::atomic<bool> filling = false;
    const auto table = [&] {
        static const int value = (filling = true, usleep(200'000), 7);
        return value;
    };
    const std::jthread filler(table);
    while (!filling)
        std::this_thread::yield();
    const pid_t pid = fork();
    if (pid == 0) {
        alarm(10);
        _exit(table());
    }
    int status = 0;
    waitpid(pid, &status, 0);
    EXPECT_EQ(status, W_EXITCODE(7, 0));
}

}  // namespace
}  // namespace epaper
