// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/folder.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstdio>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"

namespace epaper::setup {
namespace {

constexpr int most_links = 40;
constexpr std::size_t longest_boot_file = 1 << 20;

/// Takes `at`, which is empty or starts with a slash, along `name`. openat2() could open such a
/// path, but neither rename onto it nor tell it to the user.
void follow(const std::string& root, std::string& at, std::string_view name, int& links) {
    while (!name.empty()) {
        const auto part = name.substr(0, name.find('/'));
        name.remove_prefix(std::min(part.size() + 1, name.size()));
        if (part == "..")
            at.erase(std::min(at.rfind('/'), at.size()));
        if (part.empty() || part == "." || part == "..")
            continue;

        const std::string link = (root + at).append("/").append(part);
        std::array<char, PATH_MAX> buffer;
        const auto length = readlink(link.c_str(), buffer.data(), buffer.size());
        if (length <= 0) {
            at.append("/").append(part);
            continue;
        }
        const std::string target(buffer.data(), static_cast<std::size_t>(length));
        if (++links > most_links)
            throw os_error("cannot follow " + link, Exit::BadInput, ELOOP);
        if (target.starts_with('/'))
            at.clear();
        follow(root, at, target, links);
        if (access((root + at + (at.empty() ? "/" : "")).c_str(), F_OK) != 0) {
            throw Error(Exit::BadInput, std::string(link)
                                            .append(" is a link to ")
                                            .append(target)
                                            .append(", which is not in ")
                                            .append(root)
                                            .append("/"));
        }
    }
}

}  // namespace

std::string Folder::path(const std::string& name) const {
    const std::string root = root_.substr(0, root_.find_last_not_of('/') + 1);
    std::string at;
    int links = 0;
    follow(root, at, place_ + "/" + name, links);
    return root + (at.empty() ? "/" : at);
}

bool Folder::has(const std::string& name) const {
    return access(path(name).c_str(), F_OK) == 0;
}

std::optional<std::string> Folder::read(const std::string& name) const {
    const std::string file = path(name);
    struct stat status {};
    if (stat(file.c_str(), &status) != 0 && errno == EACCES)
        throw os_error("cannot read " + file);
    if (!S_ISREG(status.st_mode))
        return std::nullopt;
    return read_file(file, longest_boot_file);
}

bool Folder::write(const std::string& name, std::string_view bytes) const {
    if (read(name) == bytes)
        return false;
    install_file(path(name), bytes);
    return true;
}

bool Folder::remove(const std::string& name) const {
    if (!has(name))
        return false;
    if (unlink(path(name).c_str()) != 0)
        throw os_error("cannot remove " + path(name));
    return true;
}

void Folder::rename(const std::string& from, const std::string& to) const {
    if (std::rename(path(from).c_str(), path(to).c_str()) != 0)
        throw os_error("cannot rename " + path(from));
}

}  // namespace epaper::setup
