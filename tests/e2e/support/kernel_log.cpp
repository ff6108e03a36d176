// SPDX-License-Identifier: GPL-2.0-only
#include "support/kernel_log.h"

#include <fcntl.h>
#include <syslog.h>

#include <array>

#include "common/error.h"
#include "common/file.h"

namespace epaper::e2e {

KernelLog::KernelLog() : kmsg_(open_file("/dev/kmsg", O_RDONLY | O_NONBLOCK)) {
    ::lseek(kmsg_.get(), 0, SEEK_END);
}

const std::vector<KernelLog::Message>& KernelLog::messages() {
    // Each read gives one record: "priority,sequence,time,flags;text\n", then its dictionary.
    std::array<char, 8192> buffer;
    for (ssize_t count; (count = ::read(kmsg_.get(), buffer.data(), buffer.size())) > 0;) {
        const std::string record(buffer.data(), count);
        const std::size_t start = record.find(';') + 1;
        messages_.push_back(
            {LOG_PRI(std::stoi(record)), record.substr(start, record.find('\n') - start)});
    }
    if (errno != EAGAIN)
        throw os_error("/dev/kmsg");
    return messages_;
}

std::vector<std::string> KernelLog::lines(std::string_view containing) {
    std::vector<std::string> found;
    for (const Message& message : messages())
        if (message.text.find(containing) != std::string::npos)
            found.push_back(message.text);
    return found;
}

std::vector<std::string> KernelLog::complaints() {
    // Debian's firmware loader says the first even of a file that was asked for as optional, and
    // the kernel says the second when a busy host has stopped the guest.
    const auto harmless = [](const std::string& text) {
        return text.find("firmware: failed to load") != std::string::npos ||
               text.starts_with("hrtimer: interrupt took");
    };
    std::vector<std::string> found;
    for (const Message& message : messages())
        if (message.level <= LOG_WARNING && !harmless(message.text))
            found.push_back(message.text);
    return found;
}

std::string KernelLog::text() {
    std::string all;
    for (const Message& message : messages())
        all += message.text + '\n';
    return all;
}

}  // namespace epaper::e2e
