// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/import.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <tuple>

#include "common/file.h"
#include "waveform/check.h"
#include "waveform/duration.h"
#include "waveform/search.h"

namespace epaper::waveform {

Import::Import(const Panel& panel, Scope scope) : panel_(panel), scope_(scope) {
    for (const Recipe& recipe : waveform::recipes()) {
        if (recipe.panel == panel.name &&
            std::ranges::any_of(all_modes, [&](Mode mode) { return wants(recipe, mode); }))
            recipes_.push_back(&recipe);
    }
}

bool Import::wants(const Recipe& recipe, Mode mode) const {
    const Waveform own = panel_.waveform(mode);
    const bool is_lacking = own.from_file || own.support != Support::standard;
    return recipe.has(mode) && (is_lacking || scope_ == Scope::every_mode) &&
           (recipe.twin.empty() || scope_ != Scope::proven);
}

std::vector<Mode> Import::missing() const {
    std::vector<Mode> modes;
    for (const Mode mode : all_modes) {
        if (!found_.contains(mode) &&
            std::ranges::any_of(recipes_, [&](const Recipe* r) { return wants(*r, mode); }))
            modes.push_back(mode);
    }
    return modes;
}

bool Import::cannot_improve() const {
    return std::ranges::all_of(all_modes, [this](Mode mode) {
        const auto best =
            std::ranges::find_if(recipes_, [&](const Recipe* r) { return wants(*r, mode); });
        const auto found = found_.find(mode);
        return best == recipes_.end() ||
               (found != found_.end() && found->second.is_known && found->second.recipe == *best);
    });
}

std::vector<std::string> Import::paths() const {
    std::vector<std::string> all;
    all.reserve(recipes_.size());
    for (const Recipe* recipe : recipes_)
        all.emplace_back(recipe->path);
    return all;
}

void Import::keep(Finding finding) {
    const auto rank = [](const Finding& f) { return std::pair(!f.is_known, f.recipe); };
    Finding& kept = found_.try_emplace(finding.record.mode, finding).first->second;
    if (rank(finding) < rank(kept))
        kept = std::move(finding);
    else if (rank(finding) == rank(kept) && finding.record != kept.record)
        kept.rival = finding.path;
}

bool Import::read(const std::string& path) {
    std::vector<Finding> findings;
    try {
        const auto source = read_arrays(read_file(path, source_limit));
        for (const Recipe* recipe : recipes_) {
            if (recipe->file() != path.substr(path.rfind('/') + 1))
                continue;
            for (const Mode mode : all_modes) {
                auto reading = wants(*recipe, mode) ? follow(*recipe, mode, source) : std::nullopt;
                if (reading)
                    findings.push_back({std::move(*reading), recipe, path});
            }
        }
    } catch (const Error& error) {
        const std::string why = error.what();
        refusals_.push_back(why.find(path) == why.npos ? path + ": " + why : why);
        return false;
    }
    if (findings.empty())
        bare_.push_back(path);
    for (auto& finding : findings)
        keep(std::move(finding));
    return cannot_improve();
}

void Import::read_place(const std::string& place) {
    if (access(place.c_str(), R_OK) != 0)
        throw os_error("cannot search " + place, Exit::BadInput);
    search({{place}, paths()}, [this](const std::string& path) { return read(path); });
    if (!found_.empty()) {
        std::ignore = file();
        return;
    }
    if (!refusals_.empty())
        throw Refused(refusals_.front());

    std::string sought;
    for (const Recipe* recipe : recipes_) {
        if (!bare_.empty() && bare_.front().ends_with(recipe->file())) {
            const auto arrays = recipe
                                    ->of(*std::ranges::find_if(
                                        all_modes, [&](Mode mode) { return wants(*recipe, mode); }))
                                    .arrays;
            throw Refused(fmt::format("{}: it has no array {}; try a newer copy of {}",
                                      bare_.front(), arrays.substr(0, arrays.find_first_of(",[")),
                                      recipe->library));
        }
        sought += fmt::format("{}{} from {}", sought.empty() ? "" : " or ", recipe->file(),
                              recipe->library);
    }
    throw Refused(fmt::format("{} needs {}, which is not in {}", panel_.name, sought, place));
}

bool Import::look_around(const std::vector<std::string>& places) {
    return search({places, paths(), search_time},
                  [this](const std::string& path) { return read(path); });
}

void Import::forget_unknown() {
    std::erase_if(found_, [](const auto& entry) { return !entry.second.is_known; });
}

File Import::file() const {
    File waveform{panel_.controller};
    for (const auto& [mode, finding] : found_) {
        if (!finding.rival.empty()) {
            const auto& [first, second] = std::minmax(finding.path, finding.rival);
            throw Refused(
                fmt::format("{} and {} have different tables; name the one to use", first, second));
        }
        waveform.records.push_back(finding.record);
    }
    state_durations(waveform, panel_.height);
    check(waveform);
    check_panel(waveform, panel_);
    return waveform;
}

}  // namespace epaper::waveform
