// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/file.h"

#include <fcntl.h>

#include <array>

#include "common/error.h"

namespace epaper {

Fd open_file(const std::string& path, int flags) {
    Fd fd(::open(path.c_str(), flags | O_CLOEXEC, 0666));
    if (!fd)
        throw os_error("cannot open " + path, flags == O_RDONLY ? Exit::BadInput : Exit::Failure);
    return fd;
}

std::string read_file(const std::string& path, std::size_t limit) {
    const Fd file = path == "-" ? Fd() : open_file(path, O_RDONLY);
    const std::string name = file ? path : "standard input";
    std::string bytes;
    std::array<char, 16384> block;
    for (;;) {
        const ssize_t count = ::read(file ? file.get() : STDIN_FILENO, block.data(), block.size());
        if (count == 0)
            return bytes;
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            throw os_error("cannot read " + name, Exit::BadInput);
        bytes.append(block.data(), static_cast<std::size_t>(count));
        if (bytes.size() > limit)
            throw Error(Exit::BadInput,
                        name + " is longer than the limit of " + std::to_string(limit) + " bytes");
    }
}

void write_all(int fd, std::string_view bytes, const std::string& name) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(fd, bytes.data(), bytes.size());
        if (count >= 0)
            bytes.remove_prefix(static_cast<std::size_t>(count));
        else if (errno != EINTR)
            throw os_error("cannot write " + name);
    }
}

void write_file(const std::string& path, std::string_view bytes) {
    if (path == "-")
        return write_all(STDOUT_FILENO, bytes, "standard output");
    // Not O_TRUNC, after which ext4 sends the file to the disk at each close().
    const Fd file = open_file(path, O_WRONLY | O_CREAT);
    write_all(file.get(), bytes, path);
    // A pipe or a device has no length.
    if (ftruncate(file.get(), static_cast<off_t>(bytes.size())) != 0 && errno != EINVAL)
        throw os_error("cannot write " + path);
}

}  // namespace epaper
