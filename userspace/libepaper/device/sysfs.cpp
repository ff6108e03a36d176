// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/sysfs.h"

#include <fcntl.h>
#include <poll.h>

#include <algorithm>
#include <array>

#include "common/error.h"

namespace epaper::sysfs {
namespace {

Error failure(const std::string& verb, const std::filesystem::path& file, int number = errno) {
    if (number == EROFS)
        return {Exit::Permission, "cannot write " + file.string() +
                                      ", because /sys is read-only here\nIn a container, mount "
                                      "/sys writable, or do this on the host."};
    // The attributes of an unbound device give ENODEV to those who still hold them open.
    return os_error("cannot " + verb + " " + file.string(),
                    number == ENODEV ? Exit::NoPanel : Exit::Failure, number);
}

std::string value_of(const Fd& fd, const std::filesystem::path& file) {
    std::array<char, 4096> page;
    const ssize_t count = ::pread(fd.get(), page.data(), page.size(), 0);
    if (count < 0)
        throw failure("read", file);
    std::string value(page.data(), static_cast<std::size_t>(count));
    if (value.ends_with('\n'))
        value.pop_back();
    return value;
}

}  // namespace

Fd open(const std::filesystem::path& file) {
    Fd fd(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
    if (!fd)
        throw failure("read", file);
    return fd;
}

std::string read(const std::filesystem::path& file) {
    return value_of(open(file), file);
}

int try_write(const std::filesystem::path& file, std::string_view value) {
    // The newline makes an empty value reach the driver, which a write of no bytes would not.
    const std::string line = std::string(value) + '\n';
    const Fd fd(::open(file.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
    return fd && ::write(fd.get(), line.data(), line.size()) >= 0 ? 0 : errno;
}

void write(const std::filesystem::path& file, std::string_view value) {
    if (const int number = try_write(file, value))
        throw failure("write", file, number);
}

std::optional<std::string> wait(const std::filesystem::path& file,
                                const std::function<bool(const std::string&)>& done,
                                std::chrono::milliseconds timeout) {
    return wait(open(file), file, done, timeout);
}

std::optional<std::string> wait(const Fd& fd, const std::filesystem::path& file,
                                const std::function<bool(const std::string&)>& done,
                                std::chrono::milliseconds timeout) {
    using Clock = std::chrono::steady_clock;
    const auto deadline = Clock::now() + timeout;
    for (;;) {
        // Reading arms the notification, so a change before the poll is not missed.
        std::string value = value_of(fd, file);
        if (done(value))
            return value;
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
        if (left.count() <= 0)
            return {};
        pollfd watch{.fd = fd.get(), .events = POLLPRI, .revents = 0};
        if (::poll(&watch, 1, static_cast<int>(left.count())) < 0 && errno != EINTR)
            throw failure("poll", file);
    }
}

std::vector<std::filesystem::path> list(const std::filesystem::path& folder,
                                        std::string_view prefix) {
    std::vector<std::filesystem::path> found;
    std::error_code no_folder;
    for (const auto& entry : std::filesystem::directory_iterator(folder, no_folder))
        if (entry.path().filename().string().starts_with(prefix))
            found.push_back(entry.path());
    std::ranges::sort(found);
    return found;
}

}  // namespace epaper::sysfs
