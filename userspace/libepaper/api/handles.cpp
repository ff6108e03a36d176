// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/handles.h"

#include "device/device.h"
#include "panels/panels.h"

using namespace epaper;

namespace {

static_assert(EPAPER_MODE_GREY == 1 << static_cast<int>(Mode::grey));

bool has_word(const std::string& list, std::string_view word, char separator) {
    return (separator + list + separator).find(separator + std::string(word) + separator) !=
           std::string::npos;
}

}  // namespace

Size epaper::checked_size(int width, int height) {
    constexpr int kLargestSide = 16384;
    checked_number("width", std::to_string(width), true, 1, kLargestSide);
    checked_number("height", std::to_string(height), true, 1, kLargestSide);
    return {width, height};
}

void epaper_panel::learn_facts() {
    name = get("panel");
    // Of a newer driver's inks, those that are unknown here go unused.
    const std::string colors = get("colors");
    for (const Ink ink : Inks::from_bits(~0U).list())
        if (has_word(colors, to_string(ink), '-'))
            inks.add(ink);
    greys_unasked = modes_unasked() & EPAPER_MODE_GREY;
    if (greys_unasked || modes("optional_modes") & EPAPER_MODE_GREY)
        levels = grey_levels(name);
}

int epaper_panel::modes(const char* attribute) {
    const std::string words = get(attribute);
    int set = 0;
    for (const Mode mode : all_modes)
        set |= has_word(words, to_string(mode), ' ') << static_cast<int>(mode);
    return set;
}

int epaper_panel::modes_unasked() {
    const int standard = modes("modes");
    try {
        return standard | modes("extra_modes");
    } catch (const Error& error) {
        // After an upgrade, the earlier driver stays loaded until the next boot.
        if (error.code() != Exit::Unsupported)
            throw;
        return standard;
    }
}

Inks epaper_panel::palette(const epaper_options* options) const {
    const api::OptionReader read(options);
    const std::optional<Inks> only = parse_inks(read.text("inks"));
    if (read.flag("grey")) {
        require(inks::four_greys);
        if (only)
            throw Error(Exit::Usage, "the option 'grey' excludes the option 'inks'");
        return Inks::greys(levels);
    }
    if (only) {
        require(*only);
        return *only;
    }
    // Four greys flash the whole glass, which a region is meant to avoid.
    const bool spared = levels == 4 && !read.text("region").empty();
    return greys_unasked && !spared && !forbids_greys(options, levels) ? Inks::greys(levels) : inks;
}

void epaper_panel::require(Inks wanted) const {
    for (const Ink ink : wanted.list()) {
        if (inks.has(ink) || Inks::greys(levels).has(ink))
            continue;
        if (is_grey(ink) && levels == 2)
            throw Error(Exit::Unsupported, name + " has no waveform for greys");
        throw Error(Exit::Unsupported,
                    name + " has no " + std::string(to_string(ink)) + " (it is " +
                        to_string(is_grey(ink) ? Inks::greys(levels) : inks) + ")");
    }
}

void epaper_panel::require_offer(const std::string& value) {
    const std::string mode = value.substr(0, value.find('-'));
    const std::optional<Ink> ink = find_ink(value);
    if (ink ? !inks.has(*ink)
            : (mode == "fast" || mode == "partial" || mode == "grey") &&
                  !has_word(get("modes") + ' ' + get("optional_modes"), mode, ' '))
        throw not_offered(name, value, get("colors"), get("modes"));
}

std::string epaper_panel::checked_setting(const api::SettingInfo& setting,
                                          const std::string& value) {
    if (setting.words.empty())
        return spelt_number(checked_number(setting.name, value, true, setting.least, setting.most));
    const char* separators = setting.several ? " \t," : "";
    std::string words;
    for (auto at = setting.several ? value.find_first_not_of(separators) : 0; at != value.npos;) {
        const std::size_t end = value.find_first_of(separators, at);
        const std::string word =
            check_word(setting.name, value.substr(at, end - at), setting.words);
        require_offer(word);
        words += words.empty() ? word : ' ' + word;
        at = value.find_first_not_of(separators, end);
    }
    return words.empty() ? "none" : words;
}

void epaper_panel::change(const std::string& setting, const std::string& value) {
    set(setting, value);
    if (setting == "extra_modes")
        greys_unasked = modes_unasked() & EPAPER_MODE_GREY;
}

epaper_frame& epaper_panel::last_frame() {
    recall();
    if (!shown)
        throw Error(Exit::Unsupported,
                    "what " + name + " shows is not known: nothing has been drawn on it" +
                        (device() ? " since the driver was loaded" : "") +
                        "\nDraw a whole picture first, without the option 'if-changed'.");
    return *shown;
}
