// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: errors, inks and options.
#include <array>
#include <cstdio>

#include "api/handles.h"
#include "api/option_table.h"
#include "release.h"

using namespace epaper;
using namespace epaper::api;

namespace {

static_assert(EPAPER_ERROR_UNSUPPORTED == static_cast<int>(Exit::Unsupported));
static_assert(EPAPER_INK_ORANGE == static_cast<int>(Ink::Orange));
static_assert(EPAPER_INK_GREY_14 + 1 == kInkInfo.size());
static_assert(EPAPER_INKS_SIXTEEN_GREYS == inks::sixteen_greys.bits());

struct Failure {
    epaper_error code;
    // Of fixed size, so that a lack of memory can be reported too. It has room for the longest
    // path.
    std::array<char, 5120> message;
};

thread_local Failure last_failure;
thread_local Failure origin_of_null;

}  // namespace

void epaper::record_error(epaper_error code, const char* message) {
    // `message` may be the old message, or a part of it.
    Failure failure{code, {}};
    std::snprintf(failure.message.data(), failure.message.size(), "%s", message ? message : "");
    last_failure = failure;
}

void epaper::throw_origin_of_null() {
    if (origin_of_null.code == EPAPER_OK)
        throw Error(Exit::Usage, "a handle is NULL");
    throw Error(static_cast<Exit>(origin_of_null.code), origin_of_null.message.data());
}

Ink epaper::ink_numbered(int number) {
    if (number < 0 || number >= std::ssize(kInkInfo))
        throw Error(Exit::Usage, "there is no ink " + std::to_string(number));
    return static_cast<Ink>(number);
}

bool epaper::forbids_greys(const epaper_options* options, int levels) {
    const OptionReader read(options);
    const std::string refresh = read.text("refresh");
    return read.flag("no-grey") || (refresh == "fast" && levels <= 4) ||
           refresh.starts_with("partial");
}

const char* epaper_version() {
    return EPAPER_VERSION;
}

epaper_error epaper_error_code() {
    return last_failure.code;
}

const char* epaper_error_message() {
    return last_failure.message.data();
}

void epaper_error_set(epaper_error code, const char* message) {
    record_error(code, message);
    origin_of_null = last_failure;
}

const char* epaper_ink_name(int ink) {
    return called([&] { return to_string(ink_numbered(ink)).data(); });
}

int epaper_ink_number(const char* name) {
    return called([&] {
        if (const auto ink = find_ink(given(name, "the ink's name")))
            return static_cast<int>(*ink);
        throw Error(Exit::Usage, "there is no ink '" + std::string(name) + "'");
    });
}

int32_t epaper_ink_colour(int ink) {
    return called([&] {
        const auto [red, green, blue] = rgb_of(ink_numbered(ink));
        return red << 16 | green << 8 | blue;
    });
}

const char* epaper_option_name(const char* name) {
    return called([&] { return option_info(given(name, "the option's name")).name; });
}

epaper_options* epaper_options_new() {
    return guarded([] { return new epaper_options; });
}

void epaper_options_free(epaper_options* options) {
    delete options;
}

int epaper_options_set(epaper_options* options, const char* name, const char* value) {
    return called([&] {
        auto& values = held(options).values;
        const OptionInfo& info = option_info(given(name, "the option's name"));
        if (!value) {
            values.erase(info.name);
            return;
        }
        const std::string ours = info.checked(value);
        epaper_options changed = *options;
        changed.values[info.name] = ours;
        if (OptionReader(&changed).flag("grey") && forbids_greys(&changed))
            throw Error(Exit::Usage,
                        "the option 'grey' excludes the option 'no-grey', and a fast or partial "
                        "refresh");
        values[info.name] = ours;
    });
}

const char* epaper_options_get(const epaper_options* options, const char* name) {
    return called([&] {
        const OptionInfo& info = option_info(given(name, "the option's name"));
        return options && options->values.contains(info.name)
                   ? options->values.at(info.name).c_str()
                   : info.fallback;
    });
}
