// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/web.h"

#include <strings.h>
#include <unistd.h>

#include <algorithm>

#include "common/encoding.h"
#include "common/error.h"

namespace epaper {
namespace {

constexpr const char* kPageAdvice =
    "Have a browser photograph a page: chromium --headless --screenshot=page.png "
    "--window-size=WIDTH,HEIGHT PAGE\nThe unit epaper-page does that at an interval.";
constexpr const char* kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Past comments and declarations. Empty unless the text starts as markup.
std::string first_element(const std::string& text) {
    std::size_t at = text.find_first_not_of(" \t\r\n");
    while (at != text.npos && text[at] == '<') {
        if (text[at + 1] != '!' && text[at + 1] != '?')
            return text.substr(at + 1, text.find_first_of(" \t\r\n/>", at) - at - 1);
        at = text.find('<', text.find(text.compare(at, 4, "<!--") == 0 ? "-->" : ">", at));
    }
    return {};
}

}  // namespace

void refuse_url(const std::string& path) {
    const std::size_t colon = path.find_first_not_of(kLetters);
    const bool has_scheme = colon != path.npos && colon > 0 && path.compare(colon, 3, "://") == 0;
    if ((!has_scheme && !path.starts_with("www.")) || access(path.c_str(), F_OK) == 0)
        return;
    if (path.starts_with("file:"))
        throw Error(Exit::BadInput, "that is a URL\nGive the file's path, without file://.");
    throw Error(Exit::BadInput,
                std::string("that is a URL, and nothing is fetched from the network\nHave curl "
                            "fetch a picture: curl -fsSL URL | epaperctl show\nThe unit epaper-url "
                            "does that at an interval.\n") +
                    kPageAdvice);
}

void refuse_html(const Input& input) {
    constexpr std::size_t kMostPreamble = 32768;
    const std::string element = first_element(to_utf8(input.first_bytes(kMostPreamble)).text);
    for (const char* name : {"html", "head", "body", "meta", "title", "link", "style", "script",
                             "div", "p", "h1", "h2", "table", "img", "main", "center"})
        if (strcasecmp(element.c_str(), name) == 0)
            throw Error(Exit::BadInput,
                        std::string("it is a web page in HTML, and not a picture\n") + kPageAdvice);
}

}  // namespace epaper
