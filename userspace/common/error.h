// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

namespace epaper {

/// Exit statuses. Scripts depend on the numbers, which the manual lists.
enum class Exit {
    Ok = 0,
    Failure = 1,
    Usage = 2,
    BadInput = 3,
    NoPanel = 4,
    Permission = 5,
    Busy = 6,
    PanelFault = 7,
    Unsupported = 8,
};

/// A failure whose message is fit for the user, with the status that the program should exit with.
class Error : public std::runtime_error {
public:
    Error(Exit code, const std::string& message) : std::runtime_error(message), code_(code) {}
    Exit code() const { return code_; }

private:
    Exit code_;
};

/// "WHAT: the text of errno". A lack of permission has its own status, whatever `code` says.
inline Error os_error(const std::string& what, Exit code = Exit::Failure, int number = errno) {
    const bool denied = number == EACCES || number == EPERM;
    return {denied ? Exit::Permission : code,
            what + ": " + std::generic_category().message(number)};
}

}  // namespace epaper
