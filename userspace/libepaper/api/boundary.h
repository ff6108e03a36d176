// SPDX-License-Identifier: LGPL-2.1-or-later
// The inner side of the C interface, for the two libraries: exceptions become errors on the way
// out, and errors become exceptions on the way in. Programs use <epaper/epaper.hpp>.
#pragma once

#include <epaper/epaper.h>

#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

#include "common/error.h"
#include "common/values.h"

namespace epaper::api {

using Recorder = void (*)(epaper_error, const char*);

/// Of the exception that is being handled.
[[gnu::noinline]] inline void record_exception(Recorder record) {
    try {
        throw;
    } catch (const Error& error) {
        record(static_cast<epaper_error>(error.code()), error.what());
    } catch (const std::bad_alloc&) {
        record(EPAPER_ERROR_BAD_INPUT, "there is not enough memory for the picture");
    } catch (const std::exception& error) {
        record(EPAPER_ERROR_FAILURE, error.what());
    }
}

/// Returns what `action` does, or 0 if that is nothing. An exception gives null or -1.
template <typename Action>
auto guarded(Action action, Recorder record = epaper_error_set) {
    using Result = decltype(action());
    try {
        if constexpr (std::is_void_v<Result>) {
            action();
            return 0;
        } else {
            return action();
        }
    } catch (const std::exception&) {
        record_exception(record);
    }
    if constexpr (std::is_pointer_v<Result>)
        return Result{};
    else
        return -1;
}

[[noreturn, gnu::noinline]] inline void throw_last_error() {
    throw Error(static_cast<Exit>(epaper_error_code()), epaper_error_message());
}

/// The result of a C function, unless it tells of a failure.
inline int checked(int result) {
    if (result < 0)
        throw_last_error();
    return result;
}
template <typename T>
T* checked(T* result) {
    if (!result)
        throw_last_error();
    return result;
}

/// An argument that is no handle, and may not be null.
template <typename T>
T* given(T* argument, const char* name) {
    return argument ? argument : throw Error(Exit::Usage, std::string(name) + " is NULL");
}

/// Reads options, whose values were checked when they were set.
class OptionReader {
public:
    explicit OptionReader(const epaper_options* options) : options_(options) {}

    std::string text(const char* name) const { return checked(epaper_options_get(options_, name)); }
    bool flag(const char* name) const { return text(name) == "1"; }
    /// Nothing if it is unset and has no default.
    std::optional<double> number(const char* name) const {
        const std::string value = text(name);
        if (value.empty())
            return {};
        return checked_number(name, value, false, -1e9, 1e9);
    }
    template <typename Value>
    Value choice(const char* name,
                 std::initializer_list<std::pair<const char*, Value>> meanings) const {
        const std::string word = text(name);
        for (const auto& [known, meaning] : meanings)
            if (word == known)
                return meaning;
        throw Error(Exit::Usage, std::string(name) + ": '" + word + "' does not apply here");
    }

private:
    const epaper_options* options_;
};

}  // namespace epaper::api
