// SPDX-License-Identifier: LGPL-2.1-or-later
// From a file to inks, as the default options take it.
#include "frame/dither.h"
#include "picture/picture.h"
#include "picture/tests/images.h"
#include "tests/support.h"

namespace epaper {
namespace {

using enum Ink;
using vips::call;

constexpr Size kPage{300, 140};

class Looks : public ScratchTest {
protected:
    Looks() { vips::start(); }

    std::string save(const vips::Image& image, const std::string& format) const {
        EXPECT_EQ(vips_image_write_to_file(image.get(), path("a." + format).c_str(), nullptr), 0);
        return path("a." + format.substr(0, format.find('[')));
    }

    static Frame shown(const std::string& file, Size size, Inks glass = inks::black_white) {
        return dither(load_picture(file, size, {.modules_in = glass}), glass);
    }

    std::string page(const std::string& paper, const std::string& ink) const {
        std::string text = R"(<svg xmlns="http://www.w3.org/2000/svg" width="300" height="140">
            <rect width="300" height="140" fill=")" +
                           paper + "\"/>";
        for (int y = 30; y < 125; y += 18)
            text += R"(<text x="16" font-family="DejaVu Sans" font-size="14" y=")" +
                    std::to_string(y) + "\" fill=\"" + ink +
                    "\">Next bus in 48 minutes, quay B</text>";
        return put("page.svg", text + "</svg>");
    }
};

/// The share of the pixels in `a` that are not paper, and have none such within a pixel in `b`.
double strays(const Frame& a, Ink paper_a, const Frame& b, Ink paper_b) {
    double all = 0;
    double alone = 0;
    for (int y = 1; y + 1 < a.size.height; ++y) {
        for (int x = 1; x + 1 < a.size.width; ++x) {
            bool stray = a.at(x, y) != paper_a;
            all += stray;
            for (int i = 0; stray && i < 9; ++i)
                stray = b.at(x - 1 + i % 3, y - 1 + i / 3) == paper_b;
            alone += stray;
        }
    }
    return alone / all;
}

TEST_F(Looks, GreyAndColouredTextKeepsItsStrokes) {
    const Frame black = shown(page("white", "black"), kPage);
    for (const auto& [paper, ink, beneath] : {std::tuple{"#fafafa", "#aaa", White},
                                              {"#eee", "#fb8c00", White},
                                              {"#222", "#64b5f6", Black}}) {
        const Frame frame = shown(page(paper, ink), kPage);
        EXPECT_NEAR(1 - share_of(frame, beneath), share_of(black, Black), 0.005) << ink;
        EXPECT_LT(strays(black, White, frame, beneath), 0.002) << ink;
    }
}

TEST_F(Looks, JpegAddsNoDotsAroundText) {
    for (const char* ink : {"#111", "#777", "#c62828"}) {
        const Picture clean = load_picture(page("#fafafa", ink), kPage);
        const Frame expected = dither(clean, inks::black_white_red);
        for (const char* format : {"jpg[Q=70]", "jpg[Q=88]"}) {
            const Frame frame =
                shown(save(vips::from_picture(clean), format), kPage, inks::black_white_red);
            EXPECT_LT(strays(frame, White, expected, White), 0.004) << ink << format;
            EXPECT_LT(strays(expected, White, frame, White), 0.01) << ink << format;
        }
    }
}

/// Random modules within a margin of four; a bar code if there is one row of them.
Frame code(Size modules) {
    const Frame inner = random_frame(modules, {Black, White});
    const int rows = modules.height == 1 ? 12 : modules.height;
    Frame frame({modules.width + 8, rows + 8}, White);
    for (int y = 0; y < rows; ++y)
        for (int x = 0; x < modules.width; ++x)
            frame.at(4 + x, 4 + y) = inner.at(x, y % modules.height);
    return frame;
}

/// The middle row of what is inked, or all of it.
std::vector<Ink> inked(const Frame& frame, bool one_row) {
    const Rect area = inked_area(frame);
    std::vector<Ink> pixels;
    for (int y = one_row ? area.height / 2 : 0; y < (one_row ? area.height / 2 + 1 : area.height);
         ++y)
        for (int x = 0; x < area.width; ++x)
            pixels.push_back(frame.at(area.x + x, area.y + y));
    return pixels;
}

TEST_F(Looks, CodesKeepEqualModulesWhateverWasDoneToThem) {
    struct Source {
        int zoom;
        double then;
        VipsKernel kernel;
        const char* format;
    };
    for (const Size modules : {Size{29, 29}, Size{75, 1}}) {
        const bool bars = modules.height == 1;
        const vips::Image one = vips::from_picture(picture_of(code(modules)));
        const Picture thrice = vips::to_picture(call(vips_zoom, one, 3, 3));
        const std::vector<Ink> expected = inked(dither(thrice, inks::black_white), bars);
        for (const auto [zoom, then, kernel, format] : {Source{1, 1, VIPS_KERNEL_NEAREST, "png"},
                                                        {7, 1, VIPS_KERNEL_NEAREST, "png"},
                                                        {5, 1, VIPS_KERNEL_NEAREST, "jpg[Q=60]"},
                                                        {8, 0.55, VIPS_KERNEL_LINEAR, "png"},
                                                        {8, 0.33, VIPS_KERNEL_NEAREST, "png"}}) {
            const vips::Image image =
                call(vips_resize, call(vips_zoom, one, zoom, zoom), then, "kernel", kernel);
            EXPECT_TRUE(inked(shown(save(image, format), {296, 128}), bars) == expected)
                << bars << " " << zoom * then << format;
        }
    }
}

TEST_F(Looks, PixelArtGetsWholePixelsAndAPlainShapeTheWholeDisplay) {
    const Frame sprite = random_frame({12, 12}, {Black, Red, Blue, Yellow});
    const Frame frame = shown(put("a", encode_png(sprite)), {70, 70}, inks::six_colours);
    for (int y = 0; y < 60; ++y)
        for (int x = 0; x < 60; ++x)
            ASSERT_EQ(frame.at(5 + x, 5 + y), sprite.at(x / 5, y / 5));
    EXPECT_GT(
        share_of(shown(put("a", encode_png(frame_of({"###", "#.#", "###"}))), {70, 70}), Black),
        0.88);
}

TEST_F(Looks, APhotographInSixteenGreysIsNoPixelArt) {
    Picture photo({90, 90}, Rgb{});
    for (int y = 0; y < 90; ++y)
        for (int x = 0; x < 90; ++x)
            photo.at(x, y).fill(17 * ((x * x + y * y) / 1400 + (x * 7 + y * 13) % 5 / 3));
    EXPECT_EQ(inked_area(shown(save(vips::from_picture(photo), "png"), {160, 160})).width, 160);
}

}  // namespace
}  // namespace epaper
