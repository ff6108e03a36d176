// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The C++17 interface: <epaper/epaper.h> and <epaper/picture.h>, which are the reference, with
 * handles that free themselves and failures that throw libepaper::Error. It is all inline. Build
 * with `pkg-config --cflags --libs epaper-picture`, or with `epaper` alone if you call nothing that
 * is marked as a picture function. @since 1.3
 *
 *     auto panel = libepaper::Panel::open();
 *     panel.show(panel.load("photo.jpg", {{EPAPER_OPTION_FIT, "cover"}}));
 */
#ifndef EPAPER_EPAPER_HPP
#define EPAPER_EPAPER_HPP

#include <epaper/picture.h>

#include <charconv>
#include <initializer_list>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace libepaper {

class Error : public std::runtime_error {
public:
    /// The calling thread's last failure in the C interface.
    Error() : std::runtime_error(epaper_error_message()), code_(epaper_error_code()) {}
    epaper_error code() const { return code_; }

private:
    epaper_error code_;
};

/// The result of a C function, unless it tells of a failure.
inline int checked(int result) {
    return result < 0 ? throw Error() : result;
}
template <typename T>
T* checked(T* result) {
    return result ? result : throw Error();
}

/// Owns a handle of the C interface. It can be moved, but not copied.
template <typename T, void (*Free)(T*)>
class Handle {
public:
    /// Takes over what a C function gave, and throws if that is NULL.
    explicit Handle(T* handle) : handle_(checked(handle)) {}
    T* handle() const { return handle_.get(); }

private:
    struct Deleter {
        void operator()(T* handle) const { Free(handle); }
    };
    std::unique_ptr<T, Deleter> handle_;
};

struct Size {
    int width = 0;
    int height = 0;
};

/// Of an option or a setting: text, a flag, a number, or a list of numbers such as a region.
struct Value {
    Value(const char* word) : text(word) {}
    Value(std::string word) : text(std::move(word)) {}
    template <typename Number, typename = std::enable_if_t<std::is_arithmetic_v<Number>>>
    Value(Number number) : text(32, '\0') {
        text.resize(std::to_chars(text.data(), text.data() + text.size(), +number).ptr -
                    text.data());
    }
    Value(std::initializer_list<int> numbers) {
        for (const int number : numbers)
            text.append(text.empty() ? "" : ",").append(std::to_string(number));
    }

    std::string text;
};

class Options : public Handle<epaper_options, epaper_options_free> {
public:
    Options() : Handle(epaper_options_new()) {}
    Options(std::initializer_list<std::pair<const char*, Value>> choices) : Options() {
        for (const auto& [name, value] : choices)
            set(name, value);
    }

    Options& set(const char* name, const Value& value) {
        checked(epaper_options_set(handle(), name, value.text.c_str()));
        return *this;
    }
    /// Restores the default.
    void reset(const char* name) { checked(epaper_options_set(handle(), name, nullptr)); }
    std::string get(const char* name) const { return checked(epaper_options_get(handle(), name)); }
};

class Frame : public Handle<epaper_frame, epaper_frame_free> {
public:
    using Handle::Handle;
    /// From ink numbers in rows with no gaps, or white.
    explicit Frame(Size size, const uint8_t* inks = nullptr)
        : Handle(epaper_frame_from_inks(inks, size.width, size.height, size.width)) {}

    Size size() const {
        Size size;
        checked(epaper_frame_size(handle(), &size.width, &size.height));
        return size;
    }
    uint8_t* inks() { return checked(epaper_frame_inks(handle())); }
    const uint8_t* inks() const { return checked(epaper_frame_inks(handle())); }
    void paste(const Frame& part, int x, int y) {
        checked(epaper_frame_paste(handle(), part.handle(), x, y));
    }
};

struct SavedSetting {
    std::string name;
    std::string value;
    std::string fault;  ///< why it is passed over, if it is
};

/// Each method is the C function of its name.
class Panel : public Handle<epaper_panel, epaper_panel_close> {
public:
    using Handle::Handle;

    static Panel open(const std::string& device = {}) {
        return Panel(epaper_panel_open(device.c_str()));
    }
    static Panel open_preview(const std::string& name, int rotation = 0) {
        return Panel(epaper_panel_open_preview(name.c_str(), rotation));
    }
    static Panel open_custom(Size size, int inks) {
        return Panel(epaper_panel_open_custom(size.width, size.height, inks));
    }

    Size size() const {
        Size size;
        checked(epaper_panel_size(handle(), &size.width, &size.height));
        return size;
    }
    int inks(const Options& options = {}) const {
        return checked(epaper_panel_inks(handle(), options.handle()));
    }
    int greys() const { return checked(epaper_panel_greys(handle())); }
    int rotation() const { return checked(epaper_panel_rotation(handle())); }
    bool is_preview() const { return checked(epaper_panel_is_preview(handle())); }
    int modes() const { return checked(epaper_panel_modes(handle())); }
    int optional_modes() const { return checked(epaper_panel_optional_modes(handle())); }
    epaper_state state() const {
        return static_cast<epaper_state>(checked(epaper_panel_state(handle())));
    }
    std::string get(const char* name) const { return checked(epaper_panel_get(handle(), name)); }
    void set(const char* name, const Value& value) {
        checked(epaper_panel_set(handle(), name, value.text.c_str()));
    }
    void set_console(bool on, int flags = 0) { checked(epaper_panel_console(handle(), on, flags)); }
    /// Calls `result(name, value)` for each finding, and then throws if one is bad.
    template <typename Result>
    void diagnose(Result result) {
        const auto pass = [](const char* name, const char* value, void* to) {
            (*static_cast<Result*>(to))(name, value);
        };
        checked(epaper_panel_diagnose(handle(), pass, &result));
    }

    void save_setting(const char* name, const Value& value) {
        checked(epaper_panel_save_setting(handle(), name, value.text.c_str()));
    }
    /// epaper_panel_save_setting() with no value
    void forget_setting(const char* name) {
        checked(epaper_panel_save_setting(handle(), name, nullptr));
    }
    std::vector<SavedSetting> saved_settings() const {
        std::vector<SavedSetting> all;
        const auto add = [](const char* name, const char* value, const char* fault, void* to) {
            static_cast<std::vector<SavedSetting>*>(to)->push_back(
                {name, value, fault ? fault : ""});
        };
        checked(epaper_panel_saved_settings(handle(), add, &all));
        return all;
    }
    void restore_settings() { checked(epaper_panel_restore_settings(handle())); }

    /// epaper_frame_new()
    Frame plain(epaper_ink ink) const { return Frame(epaper_frame_new(handle(), ink)); }
    /// epaper_frame_from_pixels()
    Frame from_rgb(const void* pixels, Size size, size_t stride,
                   const Options& options = {}) const {
        return Frame(epaper_frame_from_pixels(handle(), pixels, size.width, size.height, stride,
                                              options.handle()));
    }
    Frame from_pattern(const std::string& name, const Options& options = {}) const {
        return Frame(epaper_frame_from_pattern(handle(), name.c_str(), options.handle()));
    }

    // The picture functions.
    Frame load(const std::string& path, const Options& options = {}) const {
        return Frame(epaper_picture_load(handle(), path.c_str(), options.handle()));
    }
    Frame from_memory(std::string_view file, const Options& options = {}) const {
        return Frame(
            epaper_picture_from_memory(handle(), file.data(), file.size(), options.handle()));
    }
    Frame from_pixels(const epaper_pixels& pixels, const Options& options = {}) const {
        return Frame(epaper_picture_from_pixels(handle(), &pixels, options.handle()));
    }
    Frame text(std::string_view text, const Options& options = {}) const {
        return Frame(epaper_picture_text(handle(), text.data(), text.size(), options.handle()));
    }
    void save(const Frame& frame, const std::string& path, const Options& options = {}) const {
        checked(epaper_picture_save(handle(), frame.handle(), path.c_str(), options.handle()));
    }

    void show(const Frame& frame, const Options& options = {}) {
        checked(epaper_panel_show(handle(), frame.handle(), options.handle()));
    }
    void draw(const Frame& frame, const Options& options = {}) {
        checked(epaper_panel_draw(handle(), frame.handle(), options.handle()));
    }
    Frame frame() const { return Frame(epaper_panel_frame(handle())); }
    bool wait(int timeout_ms = -1) { return checked(epaper_panel_wait(handle(), timeout_ms)); }
    int fd() { return checked(epaper_panel_fd(handle())); }
    bool acquire(int timeout_ms = -1) {
        return checked(epaper_panel_acquire(handle(), timeout_ms));
    }
    void release() { epaper_panel_release(handle()); }
};

/// Its methods are picture functions.
class Folder : public Handle<epaper_folder, epaper_folder_close> {
public:
    Folder(const Panel& panel, const std::string& path)
        : Handle(epaper_folder_open(panel.handle(), path.c_str())) {}

    Frame next(const Options& options = {}) {
        return Frame(epaper_folder_next(handle(), options.handle(), nullptr, nullptr));
    }
    /// Calls `passed_over(file, reason)` for each file that cannot be shown.
    template <typename PassedOver>
    Frame next(const Options& options, PassedOver passed_over) {
        const auto pass = [](const char* file, const char* reason, void* to) {
            (*static_cast<PassedOver*>(to))(file, reason);
        };
        return Frame(epaper_folder_next(handle(), options.handle(), pass, &passed_over));
    }
    std::string file() const { return checked(epaper_folder_file(handle())); }
    void keep_place() { checked(epaper_folder_keep_place(handle())); }
};

/// A copy of struct epaper_product.
struct Product {
    std::string name;
    std::string title;
    Size size;
    std::string panels;
    std::string aliases;
    std::string note;
};

namespace detail {

inline std::vector<std::string> names(int (*list)(void (*)(const char*, void*), void*)) {
    std::vector<std::string> all;
    const auto add = [](const char* name, void* to) {
        static_cast<std::vector<std::string>*>(to)->emplace_back(name);
    };
    checked(list(add, &all));
    return all;
}

}  // namespace detail

/// The DRM nodes of the attached panels.
inline std::vector<std::string> find_panels() {
    return detail::names(epaper_find_panels);
}

inline std::vector<std::string> list_panels() {
    return detail::names(epaper_list_panels);
}

inline std::vector<Product> list_products() {
    std::vector<Product> all;
    const auto add = [](const epaper_product* it, void* to) {
        static_cast<std::vector<Product>*>(to)->push_back(
            {it->name, it->title, {it->width, it->height}, it->panels, it->aliases, it->note});
    };
    checked(epaper_list_products(add, &all));
    return all;
}

}  // namespace libepaper

#endif
