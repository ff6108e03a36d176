// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/console.h"

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"
#include "device/sysfs.h"
#include "device/typing.h"

namespace epaper {
namespace {

using Path = Device::Path;

constexpr int kNoFramebuffer = -1;
/// For epaper-console.service, which udev starts if this file exists.
constexpr const char* kSavedConsole = "/etc/epaper/console.conf";

/// The attribute that binds fbcon to the virtual terminals, if the kernel has fbcon.
std::optional<Path> fbcon_binding(const Device& device) {
    for (const Path& backend : sysfs::list(device.sys() / "class/vtconsole", "vtcon"))
        if (sysfs::read(backend / "name").find("frame buffer") != std::string::npos)
            return backend / "bind";
    return {};
}

void require_root() {
    if (geteuid() != 0)
        throw Error(Exit::Permission, "only root can move the console\nUse sudo.");
}

void stop_cursor_blink(const Device& device) {
    sysfs::write(device.sys() / "class/graphics/fbcon/cursor_blink", "0");
}

/// fbcon's table of which framebuffer shows each virtual terminal.
class TerminalMap {
public:
    explicit TerminalMap(int fb) : fd_(open_file("/dev/fb" + std::to_string(fb), O_RDWR)) {}

    std::vector<std::uint32_t> terminals_on(int fb) const {
        std::vector<std::uint32_t> found;
        for (std::uint32_t terminal = 1; terminal <= MAX_NR_CONSOLES; ++terminal) {
            fb_con2fbmap entry{terminal, 0};
            if (ioctl(fd_.get(), FBIOGET_CON2FBMAP, &entry))
                throw os_error("cannot find the console");
            if (static_cast<int>(entry.framebuffer) == fb)
                found.push_back(terminal);
        }
        return found;
    }

    void move(std::uint32_t terminal, int fb) const {
        fb_con2fbmap entry{terminal, static_cast<std::uint32_t>(fb)};
        if (ioctl(fd_.get(), FBIOPUT_CON2FBMAP, &entry))
            throw os_error("cannot move the console to /dev/fb" + std::to_string(fb));
    }

private:
    Fd fd_;
};

/// A framebuffer that is not e-paper: a monitor to give the console back to.
std::optional<int> ordinary_display(const Device& device) {
    for (const Path& fb : sysfs::list(device.sys() / "class/graphics", "fb"))
        if (fb.filename() != "fbcon" && !std::filesystem::exists(fb / "device/epaper"))
            return std::stoi(fb.filename().string().substr(2));
    return {};
}

void attach_console(const Device& device, bool typing) {
    device.require_attached();
    const auto fb = device.fbdev();
    const auto binding = fbcon_binding(device);
    if (!fb || !std::filesystem::exists(device.sys() / "class/graphics/fbcon"))
        throw Error(Exit::Unsupported,
                    "this kernel has no framebuffer console for the panel\nIt needs "
                    "CONFIG_DRM_FBDEV_EMULATION and CONFIG_FRAMEBUFFER_CONSOLE.");
    require_root();

    if (binding && sysfs::read(*binding) == "0")
        sysfs::write(*binding, "1");
    const TerminalMap map(*fb);
    for (std::uint32_t terminal = 1; terminal <= MAX_NR_CONSOLES; ++terminal)
        map.move(terminal, *fb);
    stop_cursor_blink(device);

    if (typing || !typing_panel().empty()) {
        // Hidden meanwhile, so that all the changes cost one refresh.
        device.set("console", "0");
        end_typing();
    }
    if (typing) {
        begin_typing(device, *fb);
        // A partial one would leave the old picture's ghost.
        device.set("next_refresh_mode", "full");
    }
    device.set("console", "1");
}

void detach_console(const Device& device) {
    const bool typing = typing_panel() == device.spi_name();
    if (typing)
        require_root();
    device.set("console", "0");
    if (typing)
        end_typing();

    const auto fb = device.fbdev();
    const auto binding = fbcon_binding(device);
    if (!fb || !binding)
        return;
    const TerminalMap map(*fb);
    const auto monitor = ordinary_display(device);
    auto terminals = map.terminals_on(*fb);
    // fbcon takes only fb0 by itself, so the panel may have left the monitor without a console.
    if (terminals.empty() && monitor && *fb == 0)
        terminals = map.terminals_on(kNoFramebuffer);
    if (terminals.empty() || (!monitor && sysfs::read(*binding) == "0"))
        return;
    require_root();

    if (monitor) {
        for (const std::uint32_t terminal : terminals)
            map.move(terminal, *monitor);
    } else {
        sysfs::write(*binding, "0");
    }
}

}  // namespace

void set_console(const Device& device, const ConsoleWish& wish) {
    if (wish.typing && !wish.on)
        throw Error(Exit::Usage, "typing is for a console that is on");
    if (wish.save)
        require_root();
    if (wish.save && wish.on && !std::filesystem::exists("/run/systemd/system"))
        throw Error(Exit::Unsupported,
                    "saving the console needs systemd\nRun the command from a start-up script.");

    if (wish.on)
        attach_console(device, wish.typing);
    else
        detach_console(device);

    if (wish.save && wish.on)
        install_file(kSavedConsole,
                     "# Written by 'epaperctl console on --save'\nOPTIONS=--device " +
                         device.spi_name() + (wish.typing ? " --typing\n" : "\n"));
    else if (wish.save && unlink(kSavedConsole) != 0 && errno != ENOENT)
        throw os_error(std::string("cannot remove ") + kSavedConsole);
}

}  // namespace epaper
