// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/picture.h"

#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <random>

#include "common/file.h"
#include "device/sysfs.h"
#include "frame/dither.h"
#include "picture/jpeg.h"
#include "picture/resample.h"
#include "picture/tests/images.h"
#include "picture/text.h"
#include "tests/support.h"

namespace epaper {
namespace {

using enum Ink;
using namespace std::string_literals;
using vips::call;
using vips::Image;

constexpr Size kSize{96, 64};

Picture gradient() {
    Picture picture(kSize, Rgb{});
    for (int y = 0; y < kSize.height; ++y)
        for (int x = 0; x < kSize.width; ++x)
            picture.at(x, y) = {static_cast<std::uint8_t>(60 + 2 * x),
                                static_cast<std::uint8_t>(70 + 2 * y),
                                static_cast<std::uint8_t>(60 + x + y)};
    return picture;
}

/// The mean difference of the samples.
double distance(const Picture& a, const Picture& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i)
        for (std::size_t band = 0; band < 3; ++band)
            sum += std::abs(a.pixels[i][band] - b.pixels.at(i)[band]);
    return sum / 3 / static_cast<double>(a.size.area());
}

class Pictures : public ScratchTest {
protected:
    Pictures() { vips::start(); }

    /// Saves as `format` ("png[interlace]") under a name that gives the format away to nobody.
    std::string save(const Image& image, const std::string& format) const {
        if (vips_image_write_to_file(image.get(), path("saved." + format).c_str(), nullptr))
            ADD_FAILURE() << vips::take_messages();
        std::filesystem::rename(path("saved." + format.substr(0, format.find('['))),
                                path("file[1]"));
        return path("file[1]");
    }
    std::string save(const Frame& frame, const std::string& format = "png") const {
        return save(vips::from_picture(picture_of(frame)), format);
    }
    std::string bytes_of(const Picture& picture, const std::string& format) const {
        return read_file(save(vips::from_picture(picture), format));
    }
    void expect_refusal(const std::string& bytes, const std::string& why) const {
        expect_error(Exit::BadInput, why, [&] { load_picture(put("bad", bytes), kSize); });
    }
};

TEST_F(Pictures, LosslessFormatsArriveBitForBit) {
    const Frame frame = random_frame(kSize, {Black, White, Red});
    for (const char* format : {"png", "png[interlace]", "png[palette,bitdepth=2]", "webp[lossless]",
                               "gif", "tif", "tif[tile,compression=lzw]", "ppm"})
        EXPECT_EQ(load_picture(save(frame, format), kSize), picture_of(frame)) << format;
    EXPECT_EQ(load_picture(put("own", encode_png(frame)), kSize), picture_of(frame));
    // Not by the option "profile", which libvips 8.16 frees before it writes it.
    const Image tagged = vips::call(vips_icc_transform, vips::from_picture(picture_of(frame)),
                                    "srgb", "input_profile", "srgb");
    const std::string file = save(tagged, "png");
    EXPECT_THAT(read_file(file), testing::HasSubstr("iCCP"));
    EXPECT_EQ(dither(load_picture(file, kSize), inks::black_white_red), frame);
}

TEST_F(Pictures, LossyFormatsAndOtherColourSpacesComeClose) {
    const Picture clean = gradient();
    const Image image = vips::from_picture(clean);
    for (const char* format : {"jpg[Q=95]", "jpg[Q=95,interlace]", "webp[Q=95]"})
        EXPECT_LT(distance(load_picture(save(image, format), kSize), clean), 2) << format;
    for (const auto space : {VIPS_INTERPRETATION_LAB, VIPS_INTERPRETATION_LABS,
                             VIPS_INTERPRETATION_scRGB, VIPS_INTERPRETATION_RGB16})
        EXPECT_LT(
            distance(load_picture(save(call(vips_colourspace, image, space), "tif"), kSize), clean),
            1)
            << space;
    const Image wide = call(vips_icc_transform, image, "p3", "input_profile", "srgb");
    ASSERT_GT(distance(vips::to_picture(wide), clean), 3);
    for (const char* format : {"png", "jpg[Q=100]"})
        EXPECT_LT(distance(load_picture(save(wide, format), kSize), clean), 1) << format;
}

TEST_F(Pictures, CmykWithAndWithoutAProfile) {
    const Image press =
        call(vips_icc_transform, vips::from_picture(gradient()), "cmyk", "input_profile", "srgb");
    EXPECT_LT(distance(load_picture(save(press, "jpg[Q=95]"), kSize), gradient()), 10);

    const Image inks = vips::blank({3, 1}, 4);
    inks->Type = VIPS_INTERPRETATION_CMYK;
    std::ranges::copy("\0\0\0\xff\0\xff\xff\0\0\0\0\0"s, inks->data);
    EXPECT_EQ(load_picture(save(inks, "tif"), {3, 1}), picture_of(frame_of({"#r."})));
}

TEST_F(Pictures, SixteenBitsAreScaledNotClipped) {
    const Image ramp = vips::blank({256, 1}, 1);
    Picture expected({256, 1}, Rgb{});
    for (int x = 0; x < 256; ++x)
        expected.at(x, 0).fill(ramp->data[x] = static_cast<std::uint8_t>(x));
    const Image deep = call(vips_cast, call(vips_linear1, ramp, 257.0, 0.0), VIPS_FORMAT_USHORT);
    const Image grey = call(vips_copy, deep, "interpretation", VIPS_INTERPRETATION_GREY16);
    for (const char* format : {"png[bitdepth=16]", "tif"})
        EXPECT_EQ(load_picture(save(grey, format), {256, 1}), expected) << format;
}

TEST_F(Pictures, OnSixteenGreysAnEnlargedPhotoHasNoBlocks) {
    Picture slope({40, 40}, Rgb{});
    for (int i = 0; i < 40 * 40; ++i)
        slope.at(i % 40, i / 40).fill(static_cast<std::uint8_t>(3 * (i % 40 + i / 40)));
    const std::string file = save(vips::from_picture(slope), "png");
    const Picture large = load_picture(file, {1210, 1210}, {.modules_in = inks::sixteen_greys});
    ASSERT_EQ(large.size, (Size{1210, 1210}));
    // Blocks would be out by up to 3.
    for (int i = 100; i < 1110; ++i)
        ASSERT_NEAR(large.at(i, i)[0], 6 * ((i + 0.5) * 40 / 1210 - 0.5), 1) << i;
}

TEST_F(Pictures, OtherSampleRangesAreScaledToo) {
    const Picture expected = picture_of(frame_of({"#dl."}));
    EXPECT_EQ(load_picture(put("a", "P2 4 1 15\n0 5 10 15\n"), {4, 1}), expected);
    EXPECT_EQ(load_picture(put("a", "P2 4 1 1023\n0 341 682 1023\n"), {4, 1}), expected);
    const Image grey = call(vips_extract_band, vips::from_picture(expected), 0);
    for (const double white : {1, 255, 65535}) {
        const Image real = call(vips_linear1, grey, white / 255, 0.0);
        const Image file = call(vips_copy, real, "interpretation", VIPS_INTERPRETATION_B_W);
        EXPECT_EQ(load_picture(save(file, "tif"), {4, 1}), expected) << white;
    }
}

TEST_F(Pictures, TransparencyBlendsOntoWhiteWhateverIsBeneath) {
    const Picture expected = picture_of(frame_of({"#.l."}));
    const Image rgba = vips::blank({4, 1}, 4);
    std::ranges::copy("\0\0\0\xff\0\0\0\0\0\0\0\x55\xff\0\0\0"s, rgba->data);
    const Image grey = call(vips_colourspace, rgba, VIPS_INTERPRETATION_B_W);
    for (const char* format : {"png", "png[palette]", "webp[lossless]", "tif"})
        EXPECT_EQ(load_picture(save(rgba, format), {4, 1}), expected) << format;
    EXPECT_EQ(load_picture(save(grey, "png"), {4, 1}), expected);
    const Image deep = call(vips_colourspace, grey, VIPS_INTERPRETATION_GREY16);
    EXPECT_EQ(load_picture(save(deep, "png[bitdepth=16]"), {4, 1}), expected);
}

TEST_F(Pictures, EveryOrientationGivesTheSameUprightPicture) {
    // The clockwise turn that stores the picture, after a mirror for the even ones and 5 and 7.
    const std::array<std::pair<bool, int>, 8> stored{{{false, 0},
                                                      {true, 0},
                                                      {false, 2},
                                                      {true, 2},
                                                      {true, 3},
                                                      {false, 3},
                                                      {true, 1},
                                                      {false, 1}}};
    const Image upright = vips::from_picture(gradient());
    for (const Fit fit : {Fit::Contain, Fit::Cover, Fit::Stretch}) {
        const Picture expected = load_picture(save(upright, "png"), {40, 50}, {fit});
        for (int orientation = 1; const auto& [mirror, turns] : stored) {
            Image image = mirror ? call(vips_flip, upright, VIPS_DIRECTION_HORIZONTAL)
                                 : call(vips_copy, upright);
            image = call(vips_copy, call(vips_rot, image, static_cast<VipsAngle>(turns)));
            vips_image_set_int(image.get(), VIPS_META_ORIENTATION, orientation++);
            EXPECT_EQ(load_picture(save(image, "tif"), {40, 50}, {fit}), expected);
            EXPECT_LT(distance(load_picture(save(image, "jpg[Q=98]"), {40, 50}, {fit}), expected),
                      1.5);
        }
    }
}

TEST_F(Pictures, FitAndRotate) {
    const std::string file = save(frame_of({"#rd#", "#l.#"}));
    const auto expect = [&](const LoadOptions& options, const std::vector<std::string>& rows) {
        const Frame frame = frame_of(rows);
        EXPECT_EQ(load_picture(file, frame.size, options), picture_of(frame)) << rows[0];
    };
    expect({}, {"....", "#rd#", "#l.#", "...."});
    expect({Fit::Cover}, {"rrdd", "rrdd", "ll..", "ll.."});
    expect({Fit::Stretch}, {"#rd#", "#rd#", "#l.#", "#l.#"});
    expect({Fit::None}, {"......", ".#rd#.", ".#l.#.", "......"});
    expect({Fit::None}, {"..", "rd", "l.", ".."});
    expect({.rotate = 180}, {"#.l#", "#dr#"});
    expect({.rotate = 270}, {"##", "d.", "rl", "##"});
    expect({.rotate = std::nullopt}, {"##", "lr", ".d", "##"});
    expect({.rotate = std::nullopt}, {"#rd#", "#l.#"});
}

TEST_F(Pictures, ReducingAgreesWithLibvipsWhetherHeldOrStreamed) {
    const Image small = vips::from_picture(picture_of(random_frame({24, 16}, {Black, Red, White})));
    for (const int zoom : {12, 92}) {
        const Image large = call(vips_zoom, small, zoom, zoom);
        const Picture expected = vips::to_picture(call(vips_resize, large, 4.0 / zoom, "gap", 0.0));
        EXPECT_LT(distance(load_picture(save(large, "png[compression=1]"), kSize), expected), 2)
            << zoom;
    }
}

TEST_F(Pictures, ExtremeShapesFit) {
    for (const Size size : {Size{1, 1}, Size{1, 60000}, Size{60000, 1}, Size{2001, 1999}}) {
        for (const char* format : {"png[compression=1]", "jpg"}) {
            const std::string file = save(Frame(size, Black), format);
            for (const Fit fit : {Fit::Cover, Fit::Stretch})
                EXPECT_EQ(load_picture(file, kSize, {fit}), Picture(kSize, rgb_of(Black)));
            EXPECT_NE(load_picture(file, kSize), Picture(kSize, rgb_of(White)));
        }
    }
}

TEST_F(Pictures, DrawingsAreRenderedAtTheDisplaySize) {
    const std::string file = put("a", R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1">
        <rect x="0.25" width="0.25" height="0.5" fill="red"/></svg>)");
    EXPECT_EQ(load_picture(file, {8, 4}),
              picture_of(frame_of({".r......", ".r......", "........", "........"})));
    const std::string commented = "<!--" + std::string(3000, 'x') + "-->" + read_file(file);
    EXPECT_EQ(load_picture(put("b", commented), {8, 4}), load_picture(file, {8, 4}));
    const std::string tiny =
        put("c", R"(<svg xmlns="http://www.w3.org/2000/svg" width="2.5" height="1">
        <rect width="9" height="9"/></svg>)");
    EXPECT_EQ(load_picture(tiny, {10, 4}), Picture({10, 4}, rgb_of(Black)));
    expect_refusal(read_file(file).substr(0, 110), "truncated or corrupt");
}

TEST_F(Pictures, PluginFormatsLoad) {
    const std::string pdf = put(
        "a",
        "%PDF-1.0\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        "2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 2 1]/Contents 4 0 R>>endobj\n"
        "4 0 obj<</Length 12>>stream\n0 0 1 1 re f\nendstream endobj\ntrailer<</Root 1 0 R>>\n");
    const auto plugins = sysfs::list(VIPS_LIBDIR, "vips-modules");
    if (plugins.empty() || sysfs::list(plugins.back(), "vips-poppler").empty())
        GTEST_SKIP() << "libvips has no PDF plug-in";
    EXPECT_EQ(load_picture(pdf, {4, 2}), picture_of(frame_of({"##..", "##.."})));
}

TEST_F(Pictures, TruncatedFilesAreRefused) {
    const Picture noise = picture_of(random_frame({96, 300}, {Black, Dark, White, Red}));
    for (const char* format : {"png", "png[interlace]", "jpg", "jpg[interlace]", "webp",
                               "webp[lossless]", "gif", "tif", "tif[tile]", "ppm"}) {
        const std::string bytes = bytes_of(noise, format + ""s);
        for (const std::size_t percent : {10, 50, 90}) {
            SCOPED_TRACE(format + " cut at "s + std::to_string(percent));
            // Cropping must not hide that the bottom is missing.
            const std::string file = put("cut", bytes.substr(0, bytes.size() * percent / 100));
            expect_error(Exit::BadInput, file, [&] { load_picture(file, kSize, {Fit::Cover}); });
        }
    }
}

TEST_F(Pictures, CorruptFilesAreRefusedUnlessSalvaged) {
    const Picture noise = picture_of(random_frame({200, 200}, {Black, Dark, White, Red}));
    for (const char* format : {"png", "jpg", "jpg[interlace]", "tif[compression=deflate]"}) {
        SCOPED_TRACE(format);
        std::string bytes = bytes_of(noise, format);
        expect_refusal(bytes.replace(bytes.size() / 2, 600, 600, '\0'), "truncated or corrupt");
    }
    for (const char* format : {"png", "jpg"}) {
        const std::string bytes = bytes_of(noise, format);
        const Picture half = load_picture(put("a", bytes.substr(0, bytes.size() / 2)), noise.size,
                                          {.salvage = true});
        EXPECT_EQ(half.at(9, 9), load_picture(put("a", bytes), noise.size).at(9, 9));
    }
}

TEST_F(Pictures, CamerasQuirksAreNoDamage) {
    const std::string jpeg = bytes_of(gradient(), "jpg[strip]");
    const Picture expected = load_picture(put("a", jpeg), kSize);
    for (const std::string& odd :
         {jpeg + "a trailer", std::string(jpeg).insert(jpeg.find("\xff\xc0"), 40, '\0'),
          std::string(jpeg).insert(jpeg.size() - 2, 3, '\0')})
        EXPECT_EQ(load_picture(put("a", odd), kSize), expected);
}

constexpr std::array kJpegForms{"jpg[strip]", "jpg[strip,optimize_coding]", "jpg[strip,interlace]",
                                "jpg[strip,restart_interval=3]"};

TEST_F(Pictures, AJpegWithAllItsPixelsOpensWhateverFollowsThem) {
    std::mt19937 chance(1);
    for (const char* form : kJpegForms) {
        SCOPED_TRACE(form);
        const std::string jpeg = bytes_of(gradient(), form);
        const Picture expected = load_picture(put("a", jpeg), kSize);
        const std::string pixels = jpeg.substr(0, jpeg.size() - 2);
        std::vector<std::string> ends{"", "\xff",
                                      "\0\0\1\x0a\x0e\0\0\0Image_UTC_Data1500000000000SEFT"s,
                                      "a second picture" + jpeg};
        for (const int count : {5, 16, 64, 500, 9000}) {
            ends.push_back(std::string(count, '\0') + "\xff\xd9");
            ends.emplace_back(count, '\0');
            std::ranges::generate(ends.emplace_back(count, '\0'), std::ref(chance));
        }
        for (const std::string& end : ends)
            EXPECT_EQ(load_picture(put("a", pixels + end), kSize), expected) << end.size();

        // Before every restart marker, and between scans.
        for (const std::size_t count : {2, 5, 9, 40}) {
            std::string padded = jpeg;
            for (std::size_t at = jpeg.size() - 2; at > jpeg.find("\xff\xda"); --at)
                if (const auto marker = static_cast<std::uint8_t>(jpeg[at + 1]);
                    jpeg[at] == '\xff' && (marker == 0xc4 || marker >> 4 == 0xd))
                    padded.insert(at, count, '\0');
            EXPECT_EQ(load_picture(put("a", padded), kSize), expected) << count;
        }
    }
}

TEST_F(Pictures, AJpegThatLacksPixelsIsRefusedWhereverItIsCut) {
    const Picture noise = picture_of(random_frame({32, 32}, {Black, Dark, White, Red}));
    const auto opens = [&](const std::string& bytes) {
        const Input input{.bytes = bytes};
        try {
            bool placed = false;
            collect(*open_jpeg(input, false), {noise.size, noise.size}, placed);
            return true;
        } catch (const Error&) {
            return false;
        }
    };
    for (const char* form : kJpegForms) {
        const std::string jpeg = bytes_of(noise, form);
        for (std::size_t length = 2; length + 2 < jpeg.size(); ++length) {
            SCOPED_TRACE(form + " cut at "s + std::to_string(length));
            EXPECT_FALSE(opens(jpeg.substr(0, length)));
            // As a download leaves it that had made room for the whole file. Zeros in place of only
            // the last block or two cannot be told from padding.
            if (length + 64 < jpeg.size()) {
                EXPECT_FALSE(opens(jpeg.substr(0, length) + std::string(4096, '\0')));
            }
        }
        EXPECT_TRUE(opens(jpeg.substr(0, jpeg.size() - 2))) << form;
    }
}

std::string png_chunk(const std::string& type, const std::string& data) {
    const auto number = [](std::uint32_t value) {
        value = GUINT32_TO_BE(value);
        return std::string(reinterpret_cast<const char*>(&value), sizeof value);
    };
    const std::string body = type + data;
    return number(data.size()) + body +
           number(crc32(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

TEST_F(Pictures, APngIsTurnedByExifAfterItsPixels) {
    std::string png = encode_png(frame_of({"#r"}));
    png.insert(png.size() - 12,
               png_chunk("eXIf", "MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\6\0\0\0\0\0\0"s));
    EXPECT_EQ(load_picture(put("a", png), {1, 2}), picture_of(frame_of({"#", "r"})));
}

TEST_F(Pictures, ColoursNamedByCodePointsAreConverted) {
    const auto tagged = [&](const Picture& picture, char primaries, char transfer) {
        std::string png = bytes_of(picture, "png[strip]");
        png.insert(33, png_chunk("cICP", {primaries, transfer, 0, 1}));
        return load_picture(put("a", png), picture.size);
    };
    EXPECT_EQ(tagged(gradient(), 1, 13), gradient());
    const Picture wide = vips::to_picture(
        call(vips_icc_transform, vips::from_picture(gradient()), "p3", "input_profile", "srgb"));
    EXPECT_LT(distance(tagged(wide, 12, 13), gradient()), 1);
    // BT.2408 puts an 18% grey card and white at 38% and 58% of PQ's range, and 38% and 75% of
    // HLG's.
    for (const auto& [transfer, white] : {std::pair<char, int>{16, 149}, {18, 192}}) {
        Picture levels({3, 1}, Rgb{});
        levels.at(1, 0).fill(97);
        levels.at(2, 0).fill(white);
        const Picture seen = tagged(levels, 9, transfer);
        EXPECT_EQ(seen.at(0, 0), rgb_of(Black));
        EXPECT_NEAR(seen.at(1, 0)[1], 100, 3) << "26 of 203 cd/m2";
        EXPECT_EQ(seen.at(2, 0), rgb_of(White));
    }
}

TEST_F(Pictures, AHeifFileMayNameItsColoursByCodePoints) {
    vips::load_plugins();
    const Image grey = vips::from_picture(Picture({64, 64}, Rgb{97, 97, 97}));
    // The encoder is a plug-in of a plug-in, and either may be absent.
    if (vips_image_write_to_file(grey.get(), path("grey.avif[effort=0,Q=90]").c_str(), nullptr))
        GTEST_SKIP() << vips::take_messages();
    std::string file = read_file(path("grey.avif"));
    const std::size_t at = file.find("colrnclx");
    if (at == std::string::npos)
        GTEST_SKIP() << "libheif writes no code points";
    file[at + 11] = 8;  // linear light
    EXPECT_NEAR(load_picture(put("a", file), {64, 64}).at(9, 9)[1], 166, 3);
}

/// One row of three floating-point samples, which may state its primaries.
std::string float_tiff(int bits, const std::string& samples, bool primaries) {
    std::vector<std::array<std::uint32_t, 2>> tags{
        {256, 1}, {257, 1}, {258, bits * 1U}, {262, 2}, {273, 56}, {277, 3}, {279, 3U * bits / 8},
        {319, 8}, {339, 3}};
    std::erase_if(tags, [&](const auto& tag) { return tag[0] == 319 && !primaries; });
    const auto number = [](std::uint32_t value, int size) {
        value = GUINT32_TO_LE(value);
        return std::string(reinterpret_cast<const char*>(&value), size);
    };
    std::string file = "II*\0"s + number(56 + samples.size(), 4) + std::string(48, '\1') + samples +
                       number(tags.size(), 2);
    for (const auto& [tag, value] : tags)
        file += number(tag, 2) + number(tag == 319 ? 5 : 4, 2) + number(tag == 319 ? 6 : 1, 4) +
                number(value, 4);
    return file + number(0, 4);
}

TEST_F(Pictures, FloatingPointTiffs) {
    const std::string halves = "\0\0\0\x3f\0\0\0\x3f\0\0\0\x3f"s;
    EXPECT_NEAR(load_picture(put("a", float_tiff(32, halves, true)), {1, 1}).at(0, 0)[0], 128, 1);
    EXPECT_NEAR(load_picture(put("a", float_tiff(32, halves, false)), {1, 1}).at(0, 0)[0], 188, 1);
    // Only newer versions of libvips read 16 bits.
    try {
        load_picture(put("a", float_tiff(16, "\0\x38\0\x38\0\x38"s, true)), {1, 1});
    } catch (const Error& error) {
        EXPECT_THAT(error.what(), testing::HasSubstr("does not read this kind"));
    }
}

TEST_F(Pictures, AThinPictureIsRefusedByItsLength) {
    const std::string png = encode_png(frame_of({"#"}));
    for (const std::string& size : {"\0\0\0\1\1\0\0\0"s, "\1\0\0\0\0\0\0\1"s})
        expect_refusal(
            png.substr(0, 8) + png_chunk("IHDR", size + png.substr(24, 5)) + png.substr(33),
            "1000000 pixels a side");
}

TEST(LongText, IsRefusedBeforeItIsSet) {
    expect_error(Exit::BadInput, "limit of 131072 bytes",
                 [] { render_text(std::string(131073, 'a'), kSize); });
}

TEST_F(Pictures, OversizeIsRefusedFromTheHeader) {
    std::string jpeg = bytes_of(gradient(), "jpg[strip]");
    expect_refusal(jpeg.replace(jpeg.find("\xff\xc0") + 5, 4, "\x4e\x20\x4e\x20"),
                   "20000x20000 is over the limit of 250 megapixels");
}

TEST_F(Pictures, WhatIsNoPictureSaysSo) {
    expect_refusal("", "empty");
    expect_refusal("Some words that are no picture.\n", "not a picture");
    expect_error(Exit::BadInput, "No such file", [&] { load_picture(path("none"), kSize); });
    expect_error(Exit::BadInput, "Is a directory", [&] { load_picture(path(""), kSize); });
}

class SamplePictures : public testing::Test {
protected:
    void SetUp() override {
        if (!std::getenv("EPAPER_TEST_DATA"))
            GTEST_SKIP() << "EPAPER_TEST_DATA is not set";
    }
    static std::string path(const std::string& name) {
        return std::getenv("EPAPER_TEST_DATA") + "/images/"s + name;
    }
};

TEST_F(SamplePictures, ExifOrientationsAgree) {
    const auto files = sysfs::list(path("exif-orientation"), "Landscape");
    ASSERT_EQ(files.size(), 8U);
    // Each shows its own number, so they differ a little.
    for (const auto& file : files)
        EXPECT_LT(distance(load_picture(file, kSize), load_picture(files[0], kSize)), 2) << file;
}

TEST_F(SamplePictures, PngSuiteLoadsAndEqualPicturesAgree) {
    const auto load = [](const std::string& name) {
        return load_picture(path("pngsuite/" + name), {40, 40});
    };
    int count = 0;
    for (const auto& file : sysfs::list(path("pngsuite"), "")) {
        if (file.extension() != ".png")
            continue;
        ++count;
        std::string name = file.filename();
        const Picture picture = load(name);
        const bool interlaced = name[3] == 'i' && (name.starts_with("bas") || name[0] == 's');
        if (interlaced) {
            EXPECT_EQ(picture, load(name.replace(3, 1, "n"))) << file;
        } else if (name.starts_with("tb") || name.starts_with("tp1")) {
            EXPECT_EQ(picture.at(0, 0), rgb_of(White)) << "transparent corner of " << file;
        }
    }
    EXPECT_GT(count, 150);
}

}  // namespace
}  // namespace epaper
