// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface, through the shared library. tests/clients tries it on attached panels.
#include <epaper/epaper.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <climits>
#include <cstring>
#include <set>
#include <thread>

#include "api/boundary.h"
#include "api/option_table.h"
#include "common/file.h"
#include "tests/support.h"

namespace epaper {
namespace {

using api::checked;

template <typename Handle>
auto owned(Handle* handle) {
    if constexpr (std::is_same_v<Handle, epaper_panel>)
        return std::shared_ptr<Handle>(checked(handle), epaper_panel_close);
    else if constexpr (std::is_same_v<Handle, epaper_frame>)
        return std::shared_ptr<Handle>(checked(handle), epaper_frame_free);
    else
        return std::shared_ptr<Handle>(checked(handle), epaper_options_free);
}

std::vector<int> numbers_in(const libepaper::Frame& frame) {
    const auto [width, height] = frame.size();
    return {frame.inks(), frame.inks() + width * height};
}

constexpr int kBlackAndWhite = 1 << EPAPER_INK_BLACK | 1 << EPAPER_INK_WHITE;
constexpr int kGreys = 1 << EPAPER_INK_DARK_GREY | 1 << EPAPER_INK_LIGHT_GREY;

template <typename Result>
void expect_failure(Result result, Exit code, const std::string& words) {
    expect_error(code, words, [&] { checked(result); });
}

TEST(Api, NominalColoursKeepTheirInkInAnySetOfInks) {
    for (int colours = 0; colours <= 33; ++colours) {
        const int bits = colours == 33   ? EPAPER_INKS_SIXTEEN_GREYS
                         : colours == 32 ? EPAPER_INKS_FOUR_GREYS
                                         : kBlackAndWhite | colours << EPAPER_INK_RED;
        const std::vector<Ink> inks = Inks::from_bits(bits).list();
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
    const char* width = epaper_panel_get(panel.get(), "width");
    EXPECT_STREQ(epaper_panel_get(panel.get(), "height"), "800");
    EXPECT_STREQ(width, "480");
    EXPECT_EQ(epaper_panel_rotation(panel.get()), 90);
    EXPECT_EQ(epaper_panel_state(panel.get()), EPAPER_STATE_IDLE);
    EXPECT_EQ(epaper_panel_greys(panel.get()), 4);
    EXPECT_TRUE(epaper_panel_modes(panel.get()) & EPAPER_MODE_FULL);
    EXPECT_TRUE(epaper_panel_optional_modes(panel.get()) & EPAPER_MODE_GREY);
    EXPECT_STREQ(epaper_panel_get(panel.get(), "panel"), "gdey075t7");
    EXPECT_STREQ(epaper_panel_get(panel.get(), "optional_modes"), "fast partial grey");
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
    expect_failure(from("abc", 1, 3), Exit::Usage, "is 1x1, but the panel is 2x1");
    expect_failure(from("abcdef", 2, 5), Exit::Usage, "stride");
    expect_failure(from(nullptr, 2, 6), Exit::Usage, "NULL");
    expect_failure(epaper_frame_new(panel, EPAPER_INK_YELLOW), Exit::Unsupported, "has no yellow");
    expect_failure(epaper_frame_new(panel, 21), Exit::Usage, "no ink 21");
    expect_failure(epaper_frame_from_pattern(panel, "stars", nullptr), Exit::Usage, "ruler");
    expect_failure(epaper_panel_set_console(panel, 1), Exit::Unsupported, "preview");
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
    // A failure that makes no NULL is not passed on.
    expect_failure(epaper_options_set(owned(epaper_options_new()).get(), "inks", "pink"),
                   Exit::Usage, "pink");
    expect_failure(epaper_panel_show(panel, epaper_frame_new(panel, 0), nullptr), Exit::Usage,
                   "nonesuch");
    epaper_panel_close(panel);
}

TEST(Api, InksHaveTheirReleasedNumbersAndTheirNamesServeAsOptions) {
    const auto panel = libepaper::Panel::open_custom({1, 1}, EPAPER_INKS_SIXTEEN_GREYS);
    const std::array levels{0, 5, 10, 15, -1, -1, -1, -1, -1, 1, 2,
                            3, 4, 6,  7,  8,  9,  11, 12, 13, 14};
    for (int ink = 0; ink < std::ssize(levels); ++ink) {
        const std::string name = epaper_ink_name(ink);
        EXPECT_EQ(epaper_ink_number(name.c_str()), ink);
        if (levels[ink] < 0)
            continue;
        EXPECT_EQ(epaper_ink_colour(ink), levels[ink] * 0x111111);
        EXPECT_EQ(panel.inks({{"inks", "black," + name + ",white"}}), kBlackAndWhite | 1 << ink);
    }
    EXPECT_STREQ(epaper_ink_name(EPAPER_INK_GREY_11), "grey-11");
    EXPECT_EQ(panel.inks({{"inks", "black-dark-gray-light-grey-white"}}), EPAPER_INKS_FOUR_GREYS);
}

TEST(Api, EveryOptionHasItsNameInTheHeaderAndInAmericanSpelling) {
    const std::string header = read_file(HEADER);
    for (const api::OptionInfo& option : api::all_options())
        EXPECT_THAT(header, testing::ContainsRegex(std::string("#define EPAPER_OPTION_\\w+ \"") +
                                                   option.name + '"'));
    const libepaper::Options options{
        {"no-gray", true}, {"align", "center"}, {"gamma", 1.5}, {"margin", {1, 2, 3, 4}}};
    EXPECT_EQ(options.get(EPAPER_OPTION_NO_GREY) + options.get("align") + options.get("gamma"),
              "1centre1.5");
    EXPECT_EQ(options.get("margin"), "1,2,3,4");
}

TEST(Api, EveryFormatOfPixelsGivesTheSameInks) {
    using namespace std::string_literals;
    const auto panel = libepaper::Panel::open_custom(
        {2, 2}, kBlackAndWhite | 1 << EPAPER_INK_RED | 1 << EPAPER_INK_BLUE);
    const auto word = [](std::uint16_t bits) {
        return std::string(reinterpret_cast<char*>(&bits), 2);
    };
    // Two pixels, and what they must become. Each is one row of a picture with gaps.
    const std::tuple<epaper_format, std::string, int, int> cases[] = {
        {EPAPER_FORMAT_RGB, "\xff\0\0\0\0\xff"s, 4, 7},
        {EPAPER_FORMAT_BGR, "\xff\0\0\0\0\xff"s, 7, 4},
        {EPAPER_FORMAT_RGBX, "\xff\0\0\0\0\0\xff\0"s, 4, 7},
        {EPAPER_FORMAT_BGRX, "\xff\0\0\0\0\0\xff\0"s, 7, 4},
        {EPAPER_FORMAT_RGBA, "\xff\0\0\xff\0\0\xff\0"s, 4, 3},
        {EPAPER_FORMAT_BGRA, "\xff\0\0\xff\0\0\xff\0"s, 7, 3},
        {EPAPER_FORMAT_BGRA_PREMULTIPLIED, "\xff\0\0\xff\0\0\0\0"s, 7, 3},
        {EPAPER_FORMAT_GREY, "\0\xff"s, 0, 3},
        {EPAPER_FORMAT_GREY_A, "\0\xff\0\0"s, 0, 3},
        {EPAPER_FORMAT_GREY16, word(0x00ff) + word(0xff00), 0, 3},
        {EPAPER_FORMAT_RGB565, word(0xf800) + word(0x001f), 4, 7},
        {EPAPER_FORMAT_MONO, "\x7f", 0, 3}};
    for (const auto& [format, row, left, right] : cases) {
        const std::string bytes = row + "gap" + row;
        epaper_pixels pixels{bytes.data(), 2, 2, format, row.size() + 3, 0, nullptr, 0};
        EXPECT_EQ(numbers_in(panel.from_pixels(pixels)), (std::vector{left, right, left, right}))
            << format;
        pixels.orientation = 6;
        EXPECT_EQ(numbers_in(panel.from_pixels(pixels)), (std::vector{left, left, right, right}))
            << format;
    }
    const auto refuses = [&](epaper_pixels pixels, Exit code, const char* words) {
        expect_failure(epaper_picture_from_pixels(panel.handle(), &pixels, nullptr), code, words);
    };
    refuses({"abc", 2, 1, EPAPER_FORMAT_RGB, 5, 0, nullptr, 0}, Exit::Usage, "6 bytes of a row");
    refuses({"abc", 1, 1, static_cast<epaper_format>(12), 0, 0, nullptr, 0}, Exit::Usage,
            "format 12");
    refuses({"abc", 1, 1, EPAPER_FORMAT_RGB, 0, 9, nullptr, 0}, Exit::Usage, "orientation");
    refuses({nullptr, 1, 1, EPAPER_FORMAT_RGB, 0, 0, nullptr, 0}, Exit::Usage, "NULL");
    refuses({"abc", 1 << 30, 1 << 30, EPAPER_FORMAT_RGB, 0, 0, nullptr, 0}, Exit::BadInput,
            "too large");
}

TEST(Api, APasteIsCutOffAtEveryEdge) {
    const std::uint8_t inks[] = {4, 5, 6, 7};
    const libepaper::Frame part({2, 2}, inks);
    libepaper::Frame frame({3, 2});
    for (const auto& [x, y] :
         {std::pair{-1, -1}, {2, 1}, {INT_MAX, 0}, {0, INT_MAX}, {INT_MIN, 0}, {0, INT_MIN}})
        frame.paste(part, x, y);
    EXPECT_THAT(numbers_in(frame), testing::ElementsAre(7, 3, 3, 3, 3, 4));
    frame.paste(frame, 1, 0);
    EXPECT_THAT(numbers_in(frame), testing::ElementsAre(7, 7, 3, 3, 3, 3));
}

using Previews = ScratchTest;

TEST_F(Previews, AskingForGreysOverridesASavedNoGrey) {
    setenv("EPAPER_SETTINGS", path("panels").c_str(), 1);
    setenv("EPAPER_PREVIEW", "gdem0397t81", 1);
    auto panel = libepaper::Panel::open();
    unsetenv("EPAPER_PREVIEW");
    unsetenv("EPAPER_SETTINGS");
    panel.save_setting("no-grey", true);
    for (const auto& [grey, no_grey] : {std::pair{false, "1"}, {true, "0"}}) {
        const libepaper::Options given{{"grey", grey}};
        const auto all = owned(epaper_panel_options(panel.handle(), given.handle()));
        EXPECT_STREQ(epaper_options_get(all.get(), "no-grey"), no_grey);
    }
}

TEST_F(Previews, TheEnvironmentGivesOneThatWritesEachPicture) {
    setenv("EPAPER_PREVIEW", ("epd2in13b_V4:" + path("a:b.png")).c_str(), 1);
    auto panel = libepaper::Panel::open("spi0.0");
    unsetenv("EPAPER_PREVIEW");
    panel.show(panel.from_pattern("ruler"));
    panel.show(panel.plain(EPAPER_INK_RED), {{"region", {5, 6, 7, 8}}});
    auto expected = panel.from_pattern("ruler");
    expected.paste(libepaper::Frame({7, 8}, panel.plain(EPAPER_INK_RED).inks()), 5, 6);
    EXPECT_EQ(numbers_in(panel.from_memory(read_file(path("a:b.png")))), numbers_in(expected));

    // A picture that was refused does not become the ground of the next region.
    try {
        panel.show(panel.plain(EPAPER_INK_BLACK), {{"refresh", "partial"}});
        ADD_FAILURE();
    } catch (const libepaper::Error& error) {
        EXPECT_EQ(error.code(), EPAPER_ERROR_UNSUPPORTED);
    }
    EXPECT_EQ(numbers_in(panel.frame()), numbers_in(expected));
    EXPECT_EQ(panel.get("refresh_count"), "2");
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
