// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/import.h"

#include "common/file.h"
#include "waveform/assemble.h"
#include "waveform/check.h"
#include "waveform/voltages.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace epaper::waveform {
namespace {

namespace fs = std::filesystem;

std::vector<Mode> wanted_modes(const Panel& panel, const Recipe& recipe, bool every_mode) {
    std::vector<Mode> modes;
    for (const Mode mode : all_modes) {
        if (!recipe.arrays(mode).empty() &&
            (every_mode || panel.waveform(mode).support != Support::standard))
            modes.push_back(mode);
    }
    return modes;
}

std::vector<const Recipe*> recipes_for(const Panel& panel, bool every_mode) {
    std::vector<const Recipe*> found;
    for (const auto& recipe : recipes()) {
        if (recipe.panel == panel.name && !wanted_modes(panel, recipe, every_mode).empty())
            found.push_back(&recipe);
    }
    if (!found.empty())
        return found;
    if (std::ranges::count(recipes(), panel.name, &Recipe::panel) != 0) {
        throw Error(Exit::Unsupported,
                    fmt::format("{} has these modes in its own memory; --all replaces them with "
                                "the vendor's tables",
                                panel.name));
    }
    throw Error(Exit::Unsupported,
                fmt::format("no library is known to hold tables for {}, whose own modes are: {}\n"
                            "'epaperctl waveform import --help' lists the panels.",
                            panel.name, panel.modes()));
}

/// In order of their paths.
std::vector<fs::path> files_called(std::string_view name, const fs::path& place) {
    try {
        if (fs::is_regular_file(place))
            return place.filename() == name ? std::vector{place} : std::vector<fs::path>{};
        std::vector<fs::path> found;
        // An unreadable folder further down is no reason to stop, but this one is.
        const fs::directory_iterator readable(place);
        for (const auto& entry : fs::recursive_directory_iterator(
                 place, fs::directory_options::skip_permission_denied)) {
            if (entry.path().filename() == name && entry.is_regular_file())
                found.push_back(entry.path());
        }
        std::ranges::sort(found);
        return found;
    } catch (const fs::filesystem_error& error) {
        throw os_error("cannot search " + place.string(), Exit::BadInput, error.code().value());
    }
}

Record read_mode(Controller controller, const Recipe& recipe, Mode mode,
                 const std::vector<Table>& tables) {
    auto record = assemble(controller, mode, tables, split_at_commas(recipe.arrays(mode)));
    if (recipe.ignores_voltages)
        record.voltages.clear();
    if (recipe.vcom_mv != 0) {
        auto voltages = usual_voltages;
        voltages.vcom = recipe.vcom_mv;
        record.voltages = encode_voltages(controller, voltages);
    }
    return record;
}

Import read_copy(const Panel& panel, const Recipe& recipe, const std::string& path,
                 bool every_mode) {
    Import result{{panel.controller}, &recipe, path, {}};
    try {
        const auto tables = read_tables(read_file(path, source_limit));
        for (const Mode mode : wanted_modes(panel, recipe, every_mode)) {
            // Libraries gain modes over the years.
            const auto first_array = split_at_commas(recipe.arrays(mode)).front();
            if (std::ranges::count(tables, first_array, &Table::name) == 0)
                result.missing.push_back(mode);
            else
                result.waveform.records.push_back(
                    read_mode(panel.controller, recipe, mode, tables));
        }
        if (result.waveform.records.empty()) {
            throw Refused(fmt::format("it has no array {}; try a newer copy of {}",
                                      split_at_commas(recipe.arrays(result.missing[0])).front(),
                                      recipe.library));
        }
        check(result.waveform);
    } catch (const Refused& error) {
        throw Refused(fmt::format("{}: {}", path, error.what()));
    }
    return result;
}

}  // namespace

std::string_view Recipe::arrays(Mode mode) const {
    return std::array{full, fast, partial, grey}.at(static_cast<std::size_t>(mode));
}

Import import_tables(const Panel& panel, const std::string& place, bool every_mode) {
    std::string sought;
    for (const Recipe* recipe : recipes_for(panel, every_mode)) {
        sought += fmt::format("{}{} from {}", sought.empty() ? "" : " or ", recipe->file,
                              recipe->library);
        const auto copies = files_called(recipe->file, place);
        if (copies.empty())
            continue;
        auto first = read_copy(panel, *recipe, copies.front(), every_mode);
        for (const auto& other : std::span(copies).subspan(1)) {
            if (read_copy(panel, *recipe, other, every_mode).waveform != first.waveform) {
                throw Refused(fmt::format("{} and {} have different tables; name the one to use",
                                          first.path, other.string()));
            }
        }
        return first;
    }
    throw Refused(fmt::format("{} needs {}, which is not in {}", panel.name, sought, place));
}

}  // namespace epaper::waveform
