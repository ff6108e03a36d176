// SPDX-License-Identifier: LGPL-2.1-or-later
// Both sides of the C interface, for the project's C++: exceptions become errors on the way out,
// and errors become exceptions on the way in.
#pragma once

#include <epaper/epaper.h>

#include <initializer_list>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>

#include "common/error.h"
#include "common/values.h"
#include "frame/frame.h"

namespace epaper::api {

/// Returns what `action` does, or 0 if that is nothing. An exception gives null or -1.
template <typename Action>
auto guarded(Action action) {
    using Result = decltype(action());
    try {
        if constexpr (std::is_void_v<Result>) {
            action();
            return 0;
        } else {
            return action();
        }
    } catch (const Error& error) {
        epaper_error_set(static_cast<epaper_error>(error.code()), error.what());
    } catch (const std::bad_alloc&) {
        epaper_error_set(EPAPER_ERROR_BAD_INPUT, "there is not enough memory for the picture");
    } catch (const std::exception& error) {
        epaper_error_set(EPAPER_ERROR_FAILURE, error.what());
    }
    if constexpr (std::is_pointer_v<Result>)
        return Result{};
    else
        return -1;
}

inline Error last_error() {
    if (epaper_error_code() == EPAPER_OK)
        return {Exit::Usage, "a handle is NULL"};
    return {static_cast<Exit>(epaper_error_code()), epaper_error_message()};
}

/// The result of a C function, unless it tells of a failure.
inline int checked(int result) {
    return result < 0 ? throw last_error() : result;
}
template <typename T>
T* checked(T* result) {
    return result ? result : throw last_error();
}

/// An argument that is no handle, and may not be null.
template <typename T>
T* given(T* argument, const char* name) {
    return argument ? argument : throw Error(Exit::Usage, std::string(name) + " is NULL");
}

struct Free {
    void operator()(epaper_panel* panel) const { epaper_panel_close(panel); }
    void operator()(epaper_frame* frame) const { epaper_frame_free(frame); }
    void operator()(epaper_options* options) const { epaper_options_free(options); }
};
template <typename Handle>
using Owned = std::unique_ptr<Handle, Free>;

template <typename Handle>
Owned<Handle> owned(Handle* handle) {
    return Owned<Handle>(checked(handle));
}

inline Size size_of(epaper_panel* panel) {
    Size size;
    checked(epaper_panel_size(panel, &size.width, &size.height));
    return size;
}

/// A set of inks, from its form in the C interface.
inline Inks inks_of(int bits) {
    Inks inks;
    for (std::size_t ink = 0; ink < kInkInfo.size(); ++ink)
        if (bits >> ink & 1)
            inks.add(static_cast<Ink>(ink));
    return inks;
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
