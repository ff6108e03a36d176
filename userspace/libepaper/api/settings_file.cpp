// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/settings_file.h"

#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>

#include "common/encoding.h"
#include "common/error.h"
#include "common/file.h"
#include "common/install.h"
#include "common/spelling.h"

namespace epaper::api {
namespace {

constexpr std::size_t kMostSettingsBytes = 65536;
constexpr std::string_view kSavedOptions[] = {"fit",      "focus",   "rotate", "margin",
                                              "pad",      "dither",  "gamma",  "saturation",
                                              "contrast", "no-grey", "font",   "ink-colours"};

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string in_lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

std::vector<std::string> lines_of(std::string_view text) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(end);
        text.remove_prefix(text.starts_with("\r\n") ? 2 : !text.empty());
    }
    return lines;
}

/// Without its quotes and its comment. A '#' that begins a word, as in a colour, is kept at the
/// start. In the name of a font or a file, so is one with no blank beside it.
std::string_view value_in(std::string_view text, bool free_text) {
    if (text.starts_with('"') || text.starts_with('\'')) {
        for (std::size_t end = 0; (end = text.find(text[0], end + 1)) != text.npos;)
            if (const auto rest = trimmed(text.substr(end + 1)); rest.empty() || rest[0] == '#')
                return text.substr(1, end - 1);
    }
    const auto blank = [&](std::size_t at) { return trimmed(text.substr(at, 1)).empty(); };
    for (std::size_t at = 0; (at = text.find('#', at)) != text.npos; ++at)
        if (blank(at + 1) || (at > 0 && (!free_text || blank(at - 1))))
            return trimmed(text.substr(0, at));
    return text;
}

/// A comment or an empty line has no name.
SettingsFile::Line parsed(std::string line) {
    // A line that was pasted from a web page may have no-break spaces.
    for (std::size_t at = 0; (at = line.find("\xc2\xa0", at)) != line.npos;)
        line.replace(at, 2, " ");
    std::string_view text = trimmed(line);
    if (text.empty() || text.starts_with('#'))
        return {};
    const std::size_t end = std::min(text.find_first_of("=: \t", 1), text.size());
    const std::string name = spelt_as_saved(text.substr(0, end));
    text = trimmed(text.substr(end));
    if (text.starts_with('=') || text.starts_with(':'))
        text = trimmed(text.substr(1));

    const OptionInfo* option = saved_option(name);
    const bool free_text = option && option->kind == OptionInfo::Kind::Text;
    text = value_in(text, free_text);
    return {0, name, free_text ? std::string(text) : in_lower_case(text)};
}

std::string line_for(const std::string& name, const std::string& value) {
    if (std::ranges::any_of(value, [](unsigned char c) { return c < ' '; }))
        throw Error(Exit::Usage, name + ": a value with a control character cannot be saved");
    for (const char* quote : {"", "\"", "'"}) {
        std::string line = name + '=';
        if (parsed(line.append(quote).append(value).append(quote)).value == value)
            return line + '\n';
    }
    throw Error(Exit::Usage, name + ": '" + value + "' cannot be saved, since no quotes hold it");
}

/// Whatever the umask, since every user's programs read the files.
void make_public_folder(const std::string& folder) {
    if (folder.empty() || access(folder.c_str(), F_OK) == 0)
        return;
    if (const std::size_t slash = folder.rfind('/'); slash != folder.npos)
        make_public_folder(folder.substr(0, slash));
    if (mkdir(folder.c_str(), 0755) == 0)
        chmod(folder.c_str(), 0755);
    else if (errno != EEXIST)
        throw os_error("cannot make " + folder);
}

}  // namespace

std::optional<std::string> saved_name(const OptionInfo& option) {
    if (std::ranges::count(kSavedOptions, option.name) == 0)
        return {};
    return (saved_setting(option.name) ? "picture-" : "") + std::string(option.name);
}

const OptionInfo* saved_option(std::string_view name) {
    for (const OptionInfo& option : all_options())
        if (name.ends_with(option.name) && saved_name(option) == name)
            return &option;
    return nullptr;
}

const SettingInfo* saved_setting(std::string_view name) {
    static const std::vector<SettingInfo> table = all_settings();
    for (const SettingInfo& setting : table)
        if (name == setting.name && setting.fallback && !name.starts_with("next_"))
            return &setting;
    return nullptr;
}

std::string spelt_as_saved(std::string_view name) {
    std::string ours = british(in_lower_case(name.substr(name.starts_with("--") ? 2 : 0)));
    std::ranges::replace(ours, '-', '_');
    if (saved_setting(ours) || ours == kVerified)
        return ours;
    std::ranges::replace(ours, '_', '-');
    return saved_option(ours) ? ours : std::string(name);
}

std::string SettingsFile::path_for(const std::string& key) {
    const char* chosen = secure_getenv("EPAPER_SETTINGS");
    return std::string(chosen && *chosen ? chosen : "/etc/epaper/panels") + '/' + key + ".conf";
}

std::string SettingsFile::text() const {
    if (access(path_.c_str(), F_OK) != 0 && errno == ENOENT)
        return {};
    return to_utf8(read_file(path_, kMostSettingsBytes)).text;
}

std::vector<SettingsFile::Line> SettingsFile::read() const {
    std::vector<Line> lines;
    int number = 0;
    for (const std::string& line : lines_of(text())) {
        Line entry = parsed(line);
        entry.number = ++number;
        if (!entry.name.empty())
            lines.push_back(std::move(entry));
    }
    return lines;
}

void SettingsFile::require_writable() const {
    const std::string folder = path_.substr(0, path_.rfind('/'));
    try {
        make_public_folder(folder);
        if (access(folder.c_str(), W_OK) != 0)
            throw os_error("cannot write in " + folder);
    } catch (const Error& error) {
        const bool denied = error.code() == Exit::Permission;
        throw Error(error.code(), error.what() + std::string(denied ? "\nSaving needs sudo." : ""));
    }
}

void SettingsFile::change(const std::vector<Change>& changes) const {
    require_writable();
    update_file(path_, [&] {
        std::vector<std::string> lines = lines_of(text());
        for (std::string& line : lines)
            line += '\n';
        for (const auto& [name, value] : changes) {
            std::string fresh = value ? line_for(name, *value) : "";
            for (std::string& line : lines)
                if (parsed(line.substr(0, line.find('\n'))).name == name)
                    line = std::exchange(fresh, "");
            lines.push_back(fresh);
        }
        std::string bytes;
        for (const std::string& line : lines)
            bytes += line;
        return bytes;
    });
}

}  // namespace epaper::api
