// SPDX-License-Identifier: LGPL-2.1-or-later
// One thread that never blocks on a client: a driver's transfer waits for it, also during suspend,
// when the clients are frozen.
#include "guest/server.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include "common/error.h"
#include "common/file.h"

#include <algorithm>
#include <array>
#include <list>

#include "guest/bus.h"
#include "guest/protocol.h"

namespace epaper::sim {
namespace {

constexpr std::size_t kLargestRequest = std::size_t{32} << 20;
/// Real chips do not wait for the processor, so the model runs ahead of the programs under test.
constexpr int kPriority = -15;

struct Connection {
    Fd socket;
    std::string request;
    std::string answer;  ///< empty until the request is complete
    std::size_t sent = 0;
};

class Server {
public:
    Server() : listener_(::socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
        // Holding the bus proves that a socket left there is stale.
        ::unlink(kSocketAddress.sun_path);
        const auto* address = reinterpret_cast<const sockaddr*>(&kSocketAddress);
        if (::bind(listener_.get(), address, sizeof kSocketAddress) != 0 ||
            ::listen(listener_.get(), SOMAXCONN) != 0) {
            throw os_error(kSocketAddress.sun_path);
        }
    }
    ~Server() { ::unlink(kSocketAddress.sun_path); }
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    void run() {
        while (!stopping_) {
            wait();
            bus_.run();
            auto polled = polled_.begin() + 2;
            connections_.remove_if(
                [&](Connection& c) { return polled++->revents && !progress(c); });
            if (polled_[1].revents) {
                if (Fd socket{::accept4(listener_.get(), nullptr, nullptr, SOCK_NONBLOCK)})
                    connections_.emplace_back().socket = std::move(socket);
            }
        }
    }

private:
    void wait() {
        polled_ = {{bus_.fd(), POLLIN, 0}, {listener_.get(), POLLIN, 0}};
        for (const Connection& c : connections_)
            polled_.push_back({c.socket.get(), short(c.answer.empty() ? POLLIN : POLLOUT), 0});
        const std::optional<Time> deadline = bus_.next_deadline();
        const Time left = deadline ? std::max(*deadline - Bus::now(), Time()) : Time();
        timespec timeout{};
        timeout.tv_sec = left / std::chrono::seconds(1);
        timeout.tv_nsec = (left % std::chrono::seconds(1)).count();
        if (::ppoll(polled_.data(), polled_.size(), deadline ? &timeout : nullptr, nullptr) < 0 &&
            errno != EINTR) {
            throw os_error("poll");
        }
    }

    /// Returns false when the connection is finished with.
    bool progress(Connection& c) {
        while (c.answer.empty()) {
            std::array<char, 16384> buffer;
            const ssize_t count = ::recv(c.socket.get(), buffer.data(), buffer.size(), 0);
            if (count < 0 || c.request.size() > kLargestRequest)
                return count < 0 && errno == EAGAIN;
            c.request.append(buffer.data(), count);
            if (count == 0)
                c.answer = answer(c.request);
        }
        const ssize_t count = ::send(c.socket.get(), c.answer.data() + c.sent,
                                     c.answer.size() - c.sent, MSG_NOSIGNAL);
        if (count < 0)
            return errno == EAGAIN;
        c.sent += count;
        return c.sent < c.answer.size();
    }

    std::string answer(std::string_view request) {
        std::array<std::string_view, 3> fields;
        for (std::string_view& field : fields) {
            field = request.substr(0, request.find('\n'));
            request.remove_prefix(std::min(field.size() + 1, request.size()));
        }
        try {
            stopping_ = stopping_ || fields[0] == "stop";
            return '\0' + (stopping_ ? "" : bus_.handle(fields[0], fields[1], fields[2], request));
        } catch (const Error& error) {
            return static_cast<char>(error.code()) + std::string(error.what());
        }
    }

    Bus bus_;
    Fd listener_;
    std::list<Connection> connections_;
    std::vector<pollfd> polled_;
    bool stopping_ = false;
};

/// Returns in a child, with a pipe. The parent exits once the child writes to it, or has failed.
Fd fork_to_background() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
        throw os_error("pipe");
    const Fd reader(ends[0]);
    Fd writer(ends[1]);
    const pid_t child = ::fork();
    if (child < 0)
        throw os_error("fork");
    if (child > 0) {
        writer = Fd();
        char ready = 0;
        ::_exit(::read(reader.get(), &ready, 1) == 1 ? 0 : 1);
    }
    ::setsid();
    return writer;
}

}  // namespace

void serve(bool foreground) {
    // First, since the bus exempts from the freezer only the process that claims it.
    Fd ready = foreground ? Fd() : fork_to_background();
    Server server;
    // A page fault during suspend could wait for a file system that is asleep. Both calls are
    // only precautions, so a refusal is no reason to stop.
    ::mlockall(MCL_CURRENT);
    ::setpriority(PRIO_PROCESS, 0, kPriority);
    if (ready) {
        const Fd null = open_file("/dev/null", O_RDWR);
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            ::dup2(null.get(), stream);
        write_all(ready.get(), "1", "pipe");
        ready = Fd();
    }
    server.run();
}

}  // namespace epaper::sim
