// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/install.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdio>
#include <filesystem>

#include "epaper/error.h"
#include "epaper/file.h"

namespace epaper {

void install_file(const std::string& path, std::string_view bytes) {
    std::error_code error;
    const auto target = std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
    if (!error)
        std::filesystem::create_directories(target.parent_path(), error);
    if (error)
        throw os_error("cannot write " + path, Exit::Failure, error.value());

    std::string draft = target.string() + ".XXXXXX";
    const Fd file(mkostemp(draft.data(), O_CLOEXEC));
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
    fsync(open_file(target.parent_path(), O_RDONLY | O_DIRECTORY).get());
}

}  // namespace epaper
