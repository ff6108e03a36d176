// SPDX-License-Identifier: LGPL-2.1-or-later
// How the library talks to a helper program, over a socket at the helper's descriptor 3:
//
//   library   whether to salvage, the input's path, its bytes
//   helper    Reply::Header, a Description
//   library   the Placement, the backdrop
//   helper    Reply::Begin, the Size; for each row Reply::Row, its pixels; Reply::End, the profile
//
// Reply::Refusal, with a status and a message, or Reply::NoMemory may replace any reply. Both ends
// come from one build, so values travel as they lie in memory.
#pragma once

#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

#include "frame/frame.h"

namespace epaper::helper {

inline constexpr int kSocket = 3;

enum class Reply : std::uint8_t { Header, Begin, Row, End, Refusal, NoMemory };

/// The plain part of a Header.
struct Description {
    Size size;
    /// Empty unless it is a drawing.
    Size shape;
    int orientation;
    int transparent;
};

/// Thrown when the other end has gone, or has sent nonsense.
struct Broken {};

/// One end of the socket. What is sent may wait in a buffer until flush().
class Channel {
public:
    explicit Channel(int socket) : socket_(socket) {}
    virtual ~Channel() = default;

    void send_bytes(const void* data, std::size_t size);
    void send_text(const std::string& text);
    template <typename Value>
    void send(const Value& value) {
        static_assert(std::has_unique_object_representations_v<Value>);
        send_bytes(&value, sizeof value);
    }
    void flush();

    void receive_bytes(void* data, std::size_t size);
    std::string receive_text();
    template <typename Value>
    Value receive() {
        Value value;
        receive_bytes(&value, sizeof value);
        return value;
    }

private:
    /// Asked whenever the socket's timeout, if it has one, runs out.
    virtual bool peer_lives() { return true; }
    std::size_t moved(std::ptrdiff_t result);

    int socket_;
    std::vector<char> outgoing_;
    std::vector<char> incoming_;
    std::size_t taken_ = 0;
    std::size_t filled_ = 0;
    bool orphaned_ = false;
};

}  // namespace epaper::helper
