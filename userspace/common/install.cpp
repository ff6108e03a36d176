// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/install.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cstdio>
#include <filesystem>

#include "common/error.h"
#include "common/file.h"

namespace epaper {
namespace {

/// Always the same, so that the next run clears away what a killed one left.
std::string draft_of(const std::string& path) {
    return path + ".epaper-draft";
}

}  // namespace

void remove_draft(const std::string& path) {
    unlink(draft_of(path).c_str());
}

void install_file(const std::string& path, std::string_view bytes) {
    update_file(path, [&] { return std::string(bytes); });
}

void update_file(const std::string& path, const std::function<std::string()>& make) {
    std::error_code error;
    const auto target = std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
    if (!error)
        std::filesystem::create_directories(target.parent_path(), error);
    if (error)
        throw os_error("cannot write " + path, Exit::Failure, error.value());

    const Fd folder = open_file(target.parent_path(), O_RDONLY | O_DIRECTORY);
    flock(folder.get(), LOCK_EX);
    const std::string bytes = make();
    remove_draft(target);
    const std::string draft = draft_of(target);
    const Fd file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (!file)
        throw os_error("cannot write " + path);
    try {
        struct stat old {};
        // A FAT boot partition has no permissions to set, so this may fail.
        fchmod(file.get(), stat(target.c_str(), &old) == 0 ? old.st_mode & 0777 : 0644);
        write_all(file.get(), bytes, path);
        if (fsync(file.get()) != 0 || std::rename(draft.c_str(), target.c_str()) != 0)
            throw os_error("cannot write " + path);
    } catch (...) {
        unlink(draft.c_str());
        throw;
    }
    fsync(folder.get());
}

}  // namespace epaper
