// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds a panel's tables in the user's copies of vendors' libraries.
#pragma once

#include "waveform/recipe.h"

namespace epaper::waveform {

/// Each takes in more than the one before.
enum class Scope : std::uint8_t {
    /// The modes that the panel lacks, from tables that were written for it
    proven,
    /// Also from a twin's
    lacking,
    /// Also those that it has itself
    every_mode,
};

/// The waveform of one mode, and where it is from.
struct Finding : Reading {
    const Recipe* recipe;
    std::string path;
    /// Another copy that has as good a claim, and other tables.
    std::string rival{};
};

/// Is shown source files, and keeps the best waveform for each mode: a known one before any other,
/// and then that of the first recipe.
class Import {
public:
    Import(const Panel& panel, Scope scope);

    /// Those of the panel's recipes that have a wanted mode.
    [[nodiscard]] const std::vector<const Recipe*>& recipes() const { return recipes_; }
    [[nodiscard]] const std::map<Mode, Finding>& found() const { return found_; }
    /// The wanted modes that nothing was found for.
    [[nodiscard]] std::vector<Mode> missing() const;
    /// Why files of the right name were of no use, each as "PATH: reason".
    [[nodiscard]] const std::vector<std::string>& refusals() const { return refusals_; }

    /// Searches all of a folder, or takes one file. Throws Error unless that gives a waveform
    /// without a rival.
    void read_place(const std::string& place);
    /// Searches within the limits of search.h. Returns false if the time ran out.
    bool look_around(const std::vector<std::string>& places);
    void forget_unknown();

    /// All that was found. Throws Refused if the panel cannot use it, or a finding has a rival.
    [[nodiscard]] File file() const;

private:
    [[nodiscard]] bool wants(const Recipe& recipe, Mode mode) const;
    [[nodiscard]] bool cannot_improve() const;
    [[nodiscard]] std::vector<std::string> paths() const;
    void keep(Finding finding);
    /// Returns cannot_improve().
    bool read(const std::string& path);

    const Panel& panel_;
    Scope scope_;
    std::vector<const Recipe*> recipes_;
    std::map<Mode, Finding> found_;
    std::vector<std::string> refusals_;
    /// Files of the right name that have none of the arrays.
    std::vector<std::string> bare_;
};

}  // namespace epaper::waveform
