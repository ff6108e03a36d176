// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/folder.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <vector>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"

namespace epaper {
namespace {

/// SplitMix64's step.
std::uint64_t scrambled(std::uint64_t bits) {
    bits += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

/// Windows, a NAS and fsck hide their bins, thumbnails and snapshots by other means than a dot.
bool is_hidden(const char* name) {
    constexpr const char* kSystemNames[] = {
        "$RECYCLE.BIN",       "RECYCLER",    "System Volume Information",
        "Thumbs.db",          "desktop.ini", "@eaDir",
        "#recycle",           "#snapshot",   "@Recycle",
        "@Recently-Snapshot", "lost+found"};
    return name[0] == '.' || std::ranges::any_of(kSystemNames, [&](const char* known) {
               return strcasecmp(name, known) == 0;
           });
}

/// Adds the names that are not hidden. A link to a folder is not followed, so there is no loop.
bool list_below(const std::string& root, const std::string& below,
                std::vector<std::string>& names) {
    const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir((root + below).c_str()), closedir);
    if (!folder)
        return false;
    while (const dirent* entry = readdir(folder.get())) {
        if (is_hidden(entry->d_name))
            continue;
        std::string name = below + entry->d_name;
        struct stat file {};
        const bool is_folder = entry->d_type == DT_DIR ||
                               (entry->d_type == DT_UNKNOWN &&
                                lstat((root + name).c_str(), &file) == 0 && S_ISDIR(file.st_mode));
        // One that cannot be opened takes its turn, to be passed over with the reason.
        if (!is_folder || !list_below(root, name + '/', names))
            names.push_back(std::move(name));
    }
    return true;
}

/// Reading a pipe would never end.
std::string why_not_a_file(const std::string& path) {
    struct stat file {};
    if (stat(path.c_str(), &file) != 0 || access(path.c_str(), R_OK) != 0)
        return os_error("cannot open " + path).what();
    if (S_ISREG(file.st_mode))
        return {};
    return path + (S_ISDIR(file.st_mode) ? ": a link to a folder is not followed" : ": not a file");
}

}  // namespace

Folder::Folder(std::string path, const Attributes& panel)
    : path_(std::move(path)),
      seed_(scrambled(std::chrono::system_clock::now().time_since_epoch().count())) {
    std::string real(PATH_MAX, '\0');
    if (!realpath(path_.c_str(), real.data()))
        throw os_error("cannot open " + path_, Exit::BadInput);
    if (!path_.ends_with('/'))
        path_ += '/';
    place_file_ = state_file(panel, "folder-" + std::to_string(digest(real.c_str())));
    if (access(place_file_.c_str(), F_OK) != 0)
        return;
    // The seed, a space, the name and a newline. Anything else starts from the beginning.
    const std::string place = read_file(place_file_);
    const char* end = place.data() + place.size();
    const auto [rest, fault] = std::from_chars(place.data(), end, seed_);
    if (fault == std::errc() && *rest == ' ' && place.ends_with('\n'))
        last_.assign(rest + 1, end - 1);
}

void Folder::advance(bool shuffle, const Attempt& attempt, const PassedOver& passed_over) {
    std::vector<std::string> names;
    if (!list_below(path_, "", names))
        throw os_error("cannot open " + path_, Exit::BadInput);
    const bool empty = names.empty();

    std::uint64_t seed = seed_;
    const auto rank = [&](const std::string& name) {
        return shuffle ? scrambled(digest(name) ^ seed) : 0;
    };
    const auto before = [&](const std::string& a, const std::string& b) {
        const std::uint64_t first = rank(a), second = rank(b);
        return first != second ? first < second : strverscmp(a.c_str(), b.c_str()) < 0;
    };
    // Those from here on have had their turn in this round.
    auto done = std::partition(names.begin(), names.end(), [&](const std::string& name) {
        return last_.empty() || before(last_, name);
    });
    while (!names.empty()) {
        const auto next = std::min_element(names.begin(), done, before);
        if (next == done || (shuffle && *next == last_ && names.size() > 1)) {
            seed = scrambled(seed);
            done = names.end();
            continue;
        }
        const std::string file = path_ + *next;
        std::string reason = why_not_a_file(file);
        if (reason.empty())
            reason = attempt(file);
        if (reason.empty()) {
            seed_ = seed;
            last_ = *next;
            file_ = file;
            return;
        }
        passed_over(file, reason);
        const auto left = done - names.begin() - 1;
        names.erase(next);
        done = names.begin() + left;
    }
    throw Error(Exit::BadInput,
                path_ + (empty ? " has no files" : " has no picture that can be shown"));
}

void Folder::keep_place() const {
    try {
        install_file(place_file_, std::to_string(seed_) + ' ' + last_ + '\n');
    } catch (const Error& error) {
        throw Error(error.code(), std::string("the place in the folder is not kept: ") +
                                      error.what() + "\nXDG_STATE_HOME can name another folder.");
    }
}

}  // namespace epaper
