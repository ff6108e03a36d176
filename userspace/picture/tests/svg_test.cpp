// SPDX-License-Identifier: LGPL-2.1-or-later
#include <glib.h>

#include <cstdlib>

#include "picture/picture.h"
#include "picture/tests/images.h"
#include "tests/support.h"

namespace epaper {
namespace {

using namespace std::string_literals;

std::string drawing(const std::string& body) {
    return R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:l="http://www.w3.org/1999/xlink" width="2" height="1">)" +
           body + "</svg>";
}

std::string image(const std::string& link) {
    return R"(<image width="1" height="1" l:href=")" + link + "\"/>";
}

const std::string kRedSquare = R"(<rect id="a" width="1" height="1" fill="red"/>)";

class Drawings : public ScratchTest {
protected:
    Drawings() { put("icons/red dot.png", red_); }

    void expect_red_square(const std::string& text, const LoadOptions& options = {}) {
        const Picture picture = load_picture(put("a.svg", text), {16, 8}, options);
        EXPECT_EQ(picture.at(4, 4), rgb_of(Ink::Red)) << text;
        EXPECT_EQ(picture.at(12, 4), rgb_of(Ink::White)) << text;
    }

    const std::string red_ = encode_png(Frame({4, 4}, Ink::Red));
};

TEST_F(Drawings, PicturesBesideAndInsideAreDrawn) {
    const std::unique_ptr<char, void (*)(void*)> coded(
        g_base64_encode(reinterpret_cast<const guchar*>(red_.data()), red_.size()), g_free);
    put("icons/inner.svg",
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><image href="red dot.png"/></svg>)");
    for (const std::string& link :
         {"icons/red dot.png"s, "./icons/red%20dot.png"s, "icons/inner.svg"s,
          "file://" + path("icons/red dot.png"), "data:image/png;base64,"s + coded.get()})
        expect_red_square(drawing(image(link)));
    put("parts.svg", drawing(kRedSquare));
    expect_red_square(drawing(R"(<use href="parts.svg#a"/>)"));
    put("clear.svg", drawing(""));
    expect_red_square(drawing(kRedSquare + image("clear.svg")));
}

TEST_F(Drawings, TheirPicturesKeepTheirTransparency) {
    vips::start();
    // Clear green, half red and solid blue, over black.
    const vips::Image rgba = vips::blank({3, 1}, 4);
    std::ranges::copy("\0\xff\0\0\xff\0\0\x80\0\0\xff\xff"s, rgba->data);
    for (const std::string name : {"a.png", "a.tif"}) {
        ASSERT_EQ(vips_image_write_to_file(rgba.get(), path(name).c_str(), nullptr), 0);
        const std::string text = R"(<svg xmlns="http://www.w3.org/2000/svg" width="3" height="1">
            <rect width="3" height="1"/><image href=")" +
                                 name + "\"/></svg>";
        const Picture picture = load_picture(put("a.svg", text), {3, 1});
        EXPECT_EQ(picture.at(0, 0), (Rgb{0, 0, 0})) << name;
        EXPECT_NEAR(picture.at(1, 0)[0], 128, 1) << name;
        EXPECT_NEAR(picture.at(1, 0)[1], 0, 1) << name;
        EXPECT_EQ(picture.at(2, 0), (Rgb{0, 0, 255})) << name;
    }
}

TEST_F(Drawings, NothingVanishesUnlessSalvaged) {
    put("cut.png", red_.substr(0, 50));
    const std::vector<std::pair<std::string, std::string>> cases{
        {image("gone.png"), "'gone.png': No such file"},
        {image("cut.png"), "cannot draw 'cut.png'"},
        {image("https://example.invalid/a.png"), "nothing is fetched from the network"},
        {image("data:image/png;base64,AAAA"), "a picture inside it"},
        {R"(<use href="gone.svg#a"/>)", "'gone.svg#a'"},
        {"<foreignObject><p>Words</p></foreignObject>", "<foreignObject>"}};
    for (const auto& [body, words] : cases) {
        const std::string text = drawing(kRedSquare + body);
        expect_error(Exit::BadInput, words, [&] { load_picture(put("a.svg", text), {16, 8}); });
        expect_red_square(text, {.salvage = true});
    }
    expect_error(Exit::BadInput, "folder or below", [&] {
        load_picture(put("sub/a.svg", drawing(image("../icons/red dot.png"))), {16, 8});
    });
    expect_error(Exit::BadInput, "nested too deeply", [&] {
        load_picture(put("a.svg", drawing(image("a.svg"))), {16, 8});
    });
}

TEST_F(Drawings, FilesAsEditorsSaveThem) {
    const std::string plain = drawing(image("icons/red dot.png"));
    for (const std::string encoding : {"UTF-16", "UTF-8"}) {
        std::string little = "\xff\xfe";
        std::string big = "\xfe\xff";
        for (const char letter :
             R"(<?xml version="1.0" encoding=")" + encoding + "\"?>\r\n" + plain) {
            little += {letter, '\0'};
            big += {'\0', letter};
        }
        expect_red_square(little);
        expect_red_square(big);
    }
    expect_red_square("<?xml version='1.0' encoding='ISO-8859-1'?><!-- \xe9 -->" + plain);
    expect_red_square(R"(<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]>
        <svg xmlns="&ns;" viewBox="0 0 8 4"><image href="icons/red dot.png"/></svg>)");
    ASSERT_EQ(std::system(("gzip '" + put("b", plain) + "'").c_str()), 0);
    EXPECT_EQ(load_picture(path("b.gz"), {16, 8}).at(4, 4), rgb_of(Ink::Red));
}

TEST_F(Drawings, WithoutASizeTheyAreAsLargeAsWhatTheyDraw) {
    const std::string file = put(
        "a.svg", R"(<svg xmlns="http://www.w3.org/2000/svg"><rect width="40" height="20"/></svg>)");
    EXPECT_EQ(load_picture(file, {4, 4}), picture_of(frame_of({"....", "####", "####", "...."})));
}

}  // namespace
}  // namespace epaper
