// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/typing.h"

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"

namespace epaper {
namespace {

constexpr std::string_view kTypingNotes = "/run/epaper-typing/";

constexpr std::array<std::pair<const char*, const char*>, 3> kTypingSettings{{
    {"refresh_mode", "partial"},
    {"full_refresh_pause_ms", "10000"},
    {"min_interval_ms", "0"},
}};

std::string typing_note(std::string_view name) {
    return std::string(kTypingNotes).append(name);
}

bool is_noted(std::string_view name) {
    return access(typing_note(name).c_str(), F_OK) == 0;
}

/// Each is three bytes: red, green and blue.
constexpr std::size_t kConsoleColours = 16;

/// The light colours, which are those with green, become black, and the dark ones white. The
/// driver draws text in the opposite of its ground, so only grounds go by this.
std::string paper_palette() {
    constexpr std::size_t kHasGreen = 2;
    std::string palette;
    for (std::size_t colour = 0; colour < kConsoleColours; ++colour)
        palette.append(3, (colour & kHasGreen) != 0 ? '\0' : '\xff');
    return palette;
}

/// Returns the palette that it replaces. It is the one that `reset` goes back to.
std::string exchange_palette(std::string palette) {
    std::string old(3 * kConsoleColours, '\0');
    palette.resize(old.size());
    const Fd terminal = open_file("/dev/tty0", O_RDWR | O_NOCTTY);
    if (ioctl(terminal.get(), GIO_CMAP, old.data()) ||
        ioctl(terminal.get(), PIO_CMAP, palette.data()))
        throw os_error("cannot change the console's colours");
    return old;
}

/// A font as the kernel passes it: each glyph has room for 32 rows of whole bytes.
struct ConsoleFont {
    static constexpr unsigned kMostPixels = 32;
    static constexpr unsigned kMostGlyphs = 512;

    unsigned width = kMostPixels;
    unsigned height = kMostPixels;
    std::string bits = std::string(glyph_bytes() * kMostGlyphs, '\0');

    std::size_t row_bytes() const { return (width + 7) / 8; }
    std::size_t glyph_bytes() const { return row_bytes() * kMostPixels; }
    unsigned glyphs() const { return bits.size() / glyph_bytes(); }
    std::size_t byte_at(unsigned glyph, unsigned x, unsigned y) const {
        return glyph * glyph_bytes() + y * row_bytes() + x / 8;
    }

    ConsoleFont resized(unsigned new_width, unsigned new_height) const {
        ConsoleFont font{new_width, new_height};
        font.bits.resize(font.glyph_bytes() * glyphs());
        for (unsigned glyph = 0; glyph < glyphs(); ++glyph) {
            for (unsigned pixel = 0; pixel < new_width * new_height; ++pixel) {
                const unsigned x = pixel % new_width;
                const unsigned y = pixel / new_width;
                const unsigned from = x * width / new_width;
                char& byte = font.bits[font.byte_at(glyph, x, y)];
                if (bits[byte_at(glyph, from, y * height / new_height)] & 0x80 >> from % 8)
                    byte = static_cast<char>(byte | 0x80 >> x % 8);
            }
        }
        return font;
    }

    std::string pack() const {
        return std::string{static_cast<char>(width), static_cast<char>(height)} + bits;
    }
    static ConsoleFont unpack(const std::string& bytes) {
        return {static_cast<unsigned char>(bytes.at(0)), static_cast<unsigned char>(bytes.at(1)),
                bytes.substr(2)};
    }
};

class TextTerminal {
public:
    /// Those that exist and show text. One that is opened later takes the font of the active one.
    static std::vector<TextTerminal> all() {
        std::vector<TextTerminal> found;
        for (int number = 1; number <= MAX_NR_CONSOLES; ++number) {
            if (access(("/sys/class/vc/vcs" + std::to_string(number)).c_str(), F_OK) != 0)
                continue;
            TextTerminal terminal("tty" + std::to_string(number));
            int mode = KD_GRAPHICS;
            if (ioctl(terminal.fd_.get(), KDGETMODE, &mode) == 0 && mode == KD_TEXT)
                found.push_back(std::move(terminal));
        }
        return found;
    }

    const std::string& name() const { return name_; }

    ConsoleFont font() const {
        ConsoleFont font;
        console_font_op request = request_for(KD_FONT_OP_GET, font);
        if (ioctl(fd_.get(), KDFONTOP, &request))
            throw os_error("cannot read the font of " + name_);
        font.width = request.width;
        font.height = request.height;
        font.bits.resize(font.glyph_bytes() * request.charcount);
        return font;
    }

    [[nodiscard]] bool set_font(ConsoleFont font) const {
        console_font_op request = request_for(KD_FONT_OP_SET, font);
        return ioctl(fd_.get(), KDFONTOP, &request) == 0;
    }

    /// Does nothing if the kernel has no font of that name.
    void choose_built_in_font(std::string name) const {
        ConsoleFont font{.bits = std::move(name)};
        console_font_op request = request_for(KD_FONT_OP_SET_DEFAULT, font);
        ioctl(fd_.get(), KDFONTOP, &request);
    }

private:
    explicit TextTerminal(std::string name)
        : name_(std::move(name)), fd_(open_file("/dev/" + name_, O_RDWR | O_NOCTTY)) {}

    static console_font_op request_for(unsigned operation, ConsoleFont& font) {
        return {operation,     0,
                font.width,    font.height,
                font.glyphs(), reinterpret_cast<unsigned char*>(font.bits.data())};
    }

    std::string name_;
    Fd fd_;
};

/// Scales the font in use rather than replace it, since that has the user's alphabet.
void suit_font(const TextTerminal& terminal, const fb_var_screeninfo& screen) {
    constexpr double kLeastLineMm = 2.8;
    constexpr unsigned kLeastColumns = 48;
    constexpr unsigned kUsualHeight = 16;

    // The kernel's choice for a small screen, whose characters this one shares.
    if (terminal.font().height == kUsualHeight / 2)
        terminal.choose_built_in_font("VGA8x16");

    ConsoleFont font = terminal.font();
    const unsigned columns = screen.xres / font.width;
    const double line_mm = 1.0 * font.height * screen.height / screen.yres;
    if (std::max(font.width, font.height) <= kUsualHeight && line_mm > 0 &&
        line_mm < kLeastLineMm && columns >= 2 * kLeastColumns)
        font = font.resized(font.width * 2, font.height * 2);
    else if (font.height == 2 * kUsualHeight && columns < kLeastColumns)
        font = font.resized((font.width + 1) / 2, kUsualHeight);
    if (!terminal.set_font(font))
        throw os_error("cannot change the font of " + terminal.name());
}

}  // namespace

void begin_typing(const Device& device, int fb) {
    fb_var_screeninfo screen{};
    if (ioctl(open_file("/dev/fb" + std::to_string(fb), O_RDWR).get(), FBIOGET_VSCREENINFO,
              &screen))
        throw os_error("cannot find the panel's size");

    install_file(typing_note("panel"), device.spi_name());
    install_file(typing_note("palette"), exchange_palette(paper_palette()));
    for (const TextTerminal& terminal : TextTerminal::all()) {
        const std::string font = terminal.font().pack();
        install_file(typing_note(terminal.name()), font);
        if (!is_noted("font"))
            install_file(typing_note("font"), font);
        suit_font(terminal, screen);
    }

    const bool has_partial =
        device.lists("modes", "partial") || device.lists("extra_modes", "partial");
    for (const auto& [name, value] : kTypingSettings) {
        if (value == std::string_view("partial") && !has_partial)
            continue;
        install_file(typing_note(name), device.get(name));
        device.set(name, value);
    }
}

std::string typing_panel() {
    return is_noted("panel") ? read_file(typing_note("panel")) : "";
}

void end_typing() {
    const std::string panel = typing_panel();
    for (const Device& device : Device::all()) {
        for (const auto& [name, value] : kTypingSettings)
            if (device.spi_name() == panel && is_noted(name) && device.get(name) == value)
                device.set(name, read_file(typing_note(name)));
    }
    if (is_noted("palette"))
        exchange_palette(read_file(typing_note("palette")));
    for (const TextTerminal& terminal : TextTerminal::all()) {
        const std::string note = is_noted(terminal.name()) ? terminal.name() : "font";
        // It fails if the terminal has lost its display, and with that its font.
        if (is_noted(note))
            std::ignore = terminal.set_font(ConsoleFont::unpack(read_file(typing_note(note))));
    }
    std::filesystem::remove_all(kTypingNotes);
}

}  // namespace epaper
