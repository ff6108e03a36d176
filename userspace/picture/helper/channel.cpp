// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/helper/channel.h"

#include <sys/socket.h>

#include <cerrno>
#include <cstring>

#include "picture/input.h"

namespace epaper::helper {
namespace {

constexpr std::size_t kBufferSize = 65536;

}  // namespace

/// How many bytes send() or recv() has moved; 0 to try again.
std::size_t Channel::moved(std::ptrdiff_t result) {
    if (result > 0)
        return result;
    if (result == 0 || orphaned_ || (errno != EINTR && errno != EAGAIN))
        throw Broken{};
    // One more try, for what it may have sent just before it ended.
    orphaned_ = !peer_lives();
    return 0;
}

void Channel::send_bytes(const void* data, std::size_t size) {
    for (const char* next = static_cast<const char*>(data); size > 0;) {
        const std::size_t count = std::min(size, kBufferSize - outgoing_.size());
        outgoing_.insert(outgoing_.end(), next, next + count);
        next += count;
        size -= count;
        if (outgoing_.size() == kBufferSize)
            flush();
    }
}

void Channel::send_text(const std::string& text) {
    send(text.size());
    send_bytes(text.data(), text.size());
}

void Channel::flush() {
    for (std::size_t sent = 0; sent < outgoing_.size();)
        sent += moved(::send(socket_, &outgoing_[sent], outgoing_.size() - sent, MSG_NOSIGNAL));
    outgoing_.clear();
}

void Channel::receive_bytes(void* data, std::size_t size) {
    incoming_.resize(kBufferSize);
    for (char* next = static_cast<char*>(data); size > 0;) {
        if (taken_ == filled_) {
            filled_ = moved(::recv(socket_, incoming_.data(), incoming_.size(), 0));
            taken_ = 0;
        }
        const std::size_t count = std::min(size, filled_ - taken_);
        std::memcpy(next, &incoming_[taken_], count);
        taken_ += count;
        next += count;
        size -= count;
    }
}

std::string Channel::receive_text() {
    const auto size = receive<std::size_t>();
    if (size > Input::kMaxBytes)
        throw Broken{};
    std::string text(size, '\0');
    receive_bytes(text.data(), size);
    return text;
}

}  // namespace epaper::helper
