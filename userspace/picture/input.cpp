// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/input.h"

#include <fcntl.h>

#include <filesystem>

#include "common/error.h"
#include "common/file.h"

namespace epaper {

Input Input::from(const std::string& file) {
    std::error_code unreadable;
    if (file != "-" && std::filesystem::is_regular_file(file, unreadable) &&
        open_file(file, O_RDONLY))
        return {.path = file};
    return {.bytes = read_file(file, kMaxBytes)};
}

File Input::open() const {
    File file(path.empty() ? fmemopen(const_cast<char*>(bytes.data()), bytes.size(), "r")
                           : std::fopen(path.c_str(), "re"),
              std::fclose);
    if (!file)
        throw os_error("cannot read it again", Exit::BadInput);
    return file;
}

std::string Input::first_bytes(std::size_t most) const {
    if (path.empty())
        return bytes.substr(0, most);
    std::string start(most, '\0');
    start.resize(std::fread(start.data(), 1, most, open().get()));
    return start;
}

}  // namespace epaper
