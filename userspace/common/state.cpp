// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/state.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>
#include <ctime>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"

namespace epaper {
namespace {

constexpr const char* kShownSuffix = "shown";

std::string folder_in(const char* variable) {
    const char* value = secure_getenv(variable);
    return value && *value == '/' ? value : "";
}

/// Empty if there is none.
std::string state_folder() {
    if (const std::string units = folder_in("STATE_DIRECTORY"); !units.empty())
        return units.substr(0, units.find(':'));
    if (const std::string chosen = folder_in("XDG_STATE_HOME"); !chosen.empty())
        return chosen + "/epaper";
    if (geteuid() == 0)
        return "/var/lib/epaper";
    const std::string home = folder_in("HOME");
    return home.empty() ? "" : home + "/.local/state/epaper";
}

bool file_is(const std::string& path, const std::string& line) {
    try {
        return read_file(path, line.size()) == line;
    } catch (const Error&) {
        return false;
    }
}

}  // namespace

std::string panel_key(std::string_view name, const std::string& spi) {
    return std::string(name) + '@' + (spi.empty() ? "preview" : spi);
}

std::string state_file(const Attributes& panel, const std::string& suffix) {
    const std::string folder = state_folder();
    if (folder.empty())
        throw Error(Exit::Failure,
                    "there is no folder to keep the place in\nSet HOME or XDG_STATE_HOME, or give "
                    "the unit a StateDirectory.");
    return folder + '/' + panel_key(panel("panel"), panel("spi")) + '.' + suffix;
}

std::uint64_t digest(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const unsigned char byte : bytes)
        hash = (hash ^ byte) * 0x100000001b3;
    return hash;
}

std::string LastShown::line_for(std::span<const std::byte> inks) const {
    return std::to_string(digest({reinterpret_cast<const char*>(inks.data()), inks.size()})) + ' ' +
           panel_("rotation") + '\n';
}

bool LastShown::is(std::span<const std::byte> inks) const {
    // Where it cannot be removed, it may have outlived its picture.
    if (access(state_folder().c_str(), W_OK) != 0)
        return false;
    const std::string path = state_file(panel_, kShownSuffix);
    struct stat file {};
    if (stat(path.c_str(), &file) != 0)
        return false;
    // After a power cut, the clock of a board without a battery is a little behind.
    const long long age = std::llabs(std::time(nullptr) - file.st_mtime);
    const long limit = std::stol(panel_("idle_refresh_s"));
    return (limit == 0 || age < limit) && file_is(path, line_for(inks));
}

void LastShown::note(std::span<const std::byte> inks) const {
    try {
        const std::string path = state_file(panel_, kShownSuffix);
        if (const std::string line = line_for(inks); !file_is(path, line))
            install_file(path, line);
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): as on a read-only system
    }
}

void LastShown::forget() const {
    const std::string folder = state_folder();
    if (!folder.empty() && unlink(state_file(panel_, kShownSuffix).c_str()) == 0)
        fsync(Fd(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)).get());
}

}  // namespace epaper
