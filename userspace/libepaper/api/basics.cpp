// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: errors, inks and options.
#include <array>
#include <cstdio>
#include <map>

#include "api/handles.h"
#include "api/option_table.h"

using namespace epaper;
using namespace epaper::api;

struct epaper_options {
    std::map<std::string, std::string> values;
};

namespace {

static_assert(EPAPER_ERROR_UNSUPPORTED == static_cast<int>(Exit::Unsupported));
static_assert(EPAPER_INK_ORANGE == static_cast<int>(Ink::Orange));
static_assert(EPAPER_INK_ORANGE + 1 == kInkInfo.size());

thread_local epaper_error last_code = EPAPER_OK;
// Of fixed size, so that a lack of memory can be reported too. It has room for the longest path.
thread_local std::array<char, 5120> last_message;

const InkInfo& ink_info(int ink) {
    if (ink < 0 || ink >= std::ssize(kInkInfo))
        throw Error(Exit::Usage, "there is no ink " + std::to_string(ink));
    return kInkInfo[ink];
}

}  // namespace

bool epaper::forbids_greys(const epaper_options* options) {
    const OptionReader read(options);
    const std::string refresh = read.text("refresh");
    return read.flag("no-grey") || refresh == "fast" || refresh == "partial";
}

const char* epaper_version() {
    return EPAPER_VERSION;
}

epaper_error epaper_error_code() {
    return last_code;
}

const char* epaper_error_message() {
    return last_message.data();
}

void epaper_error_set(epaper_error code, const char* message) {
    last_code = code;
    // `message` may be the old message, or a part of it.
    decltype(last_message) copy{};
    std::snprintf(copy.data(), copy.size(), "%s", message ? message : "");
    last_message = copy;
}

const char* epaper_ink_name(int ink) {
    return guarded([&] { return ink_info(ink).name.data(); });
}

int32_t epaper_ink_colour(int ink) {
    return guarded([&] {
        const auto [red, green, blue] = ink_info(ink).nominal;
        return red << 16 | green << 8 | blue;
    });
}

epaper_options* epaper_options_new() {
    return guarded([] { return new epaper_options; });
}

void epaper_options_free(epaper_options* options) {
    delete options;
}

int epaper_options_set(epaper_options* options, const char* name, const char* value) {
    return guarded([&] {
        auto& values = checked(options)->values;
        const OptionInfo& info = option_info(given(name, "the option's name"));
        if (!value) {
            values.erase(name);
            return;
        }
        info.check(name, value);
        epaper_options changed = *options;
        changed.values[name] = value;
        if (OptionReader(&changed).flag("grey") && forbids_greys(&changed))
            throw Error(Exit::Usage, "--grey excludes --no-grey, and a fast or partial --refresh");
        values[name] = value;
    });
}

const char* epaper_options_get(const epaper_options* options, const char* name) {
    return guarded([&] {
        const OptionInfo& info = option_info(given(name, "the option's name"));
        return options && options->values.contains(name) ? options->values.at(name).c_str()
                                                         : info.fallback;
    });
}
