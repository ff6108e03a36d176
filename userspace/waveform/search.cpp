// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/search.h"

#include <sys/stat.h>

#include <algorithm>
#include <deque>
#include <filesystem>
#include <set>

namespace epaper::waveform {
namespace {

namespace fs = std::filesystem;

class Walk {
public:
    using Take = std::function<bool(const std::string&)>;

    Walk(const Search& wanted, const Take& take) : wanted_(wanted), take_(take) {
        for (const fs::path path : wanted.paths) {
            names_.insert(path.filename());
            for (const auto& part : path.parent_path())
                likely_.insert(part);
        }
    }

    bool run() {
        for (const fs::path place : wanted_.places) {
            struct stat status {};
            if (stat(place.c_str(), &status) != 0)
                continue;
            if (S_ISDIR(status.st_mode))
                queue_.push_back({place, 0, status.st_dev});
            else if (S_ISREG(status.st_mode) && names_.contains(place.filename()) && take_(place))
                return true;
        }
        while (!queue_.empty() && !is_late()) {
            const Folder folder = std::move(queue_.front());
            queue_.pop_front();
            if (is_to_be_read(folder) && read(folder))
                return true;
        }
        return queue_.empty() && !is_cut_;
    }

private:
    struct Folder {
        fs::path path;
        int depth;
        dev_t device;
    };

    [[nodiscard]] bool is_late() const {
        return wanted_.time && std::chrono::steady_clock::now() - start_ >= *wanted_.time;
    }

    bool is_to_be_read(const Folder& folder) {
        struct stat status {};
        if (stat(folder.path.c_str(), &status) != 0)
            return false;
        if (wanted_.time && (folder.depth > search_depth || status.st_dev != folder.device))
            return false;
        return seen_.emplace(status.st_dev, status.st_ino).second;
    }

    /// Breadth first, but a library's own folders at once: a clone has thousands of others.
    bool read(const Folder& folder) {
        std::error_code error;
        std::error_code ignored;
        for (fs::directory_iterator entry(folder.path, error); !error && entry != end(entry);
             entry.increment(error)) {
            const std::string name = entry->path().filename();
            if (names_.contains(name) && entry->is_regular_file(ignored) && take_(entry->path()))
                return true;
            if (!(wanted_.time && entry->is_symlink(ignored)) && entry->is_directory(ignored) &&
                !barren_.contains(name)) {
                queue_.insert(likely_.contains(name) ? queue_.begin() : queue_.end(),
                              {entry->path(), folder.depth + 1, folder.device});
            }
            is_cut_ = is_late();
            if (is_cut_)
                break;
        }
        return false;
    }

    const Search& wanted_;
    const Take& take_;
    const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::set<std::string> names_;
    std::set<std::string> likely_{"e-Paper", "waveshare_epd", "site-packages", "dist-packages"};
    const std::set<std::string> barren_{".git", ".cache", "__pycache__", "node_modules"};
    std::deque<Folder> queue_;
    std::set<std::pair<dev_t, ino_t>> seen_;
    bool is_cut_ = false;
};

}  // namespace

bool search(const Search& wanted, const std::function<bool(const std::string& path)>& take) {
    return Walk(wanted, take).run();
}

}  // namespace epaper::waveform
