// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <poll.h>
#include <sys/signalfd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <optional>

#include "api/settings_file.h"
#include "commands/target.h"
#include "common/fd.h"

namespace epaper {
namespace {

/// Questions on the standard streams. Signals are held back from here on, and become errors at
/// points where the glass can still be put right.
class Interview {
public:
    Interview() {
        sigset_t held;
        sigemptyset(&held);
        for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE})
            sigaddset(&held, number);
        sigprocmask(SIG_BLOCK, &held, nullptr);
        signals_ = Fd(signalfd(-1, &held, SFD_CLOEXEC));
        if (!signals_)
            throw os_error("cannot watch for signals");
    }

    static void say(const std::string& words) {
        std::fputs(words.c_str(), stdout);
        std::fflush(stdout);
    }

    /// Throws if a signal has come, after waiting for input if that is wanted.
    void check(bool for_input = false) const {
        std::array<pollfd, 2> watch{{{signals_.get(), POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
        poll(watch.data(), watch.size(), for_input ? -1 : 0);
        if (watch[0].revents)
            throw Error(Exit::Failure, "interrupted");
    }

    bool ask(const std::string& question) const {
        for (;;) {
            say(question + " [y/n] ");
            const std::string answer = read_word();
            if (!typed_)
                say(printable(answer) + '\n');
            if (answer == "y" || answer == "yes" || answer == "n" || answer == "no")
                return answer[0] == 'y';
            if (!typed_)
                throw Error(Exit::BadInput, "'" + printable(answer) + "' is neither y nor n");
        }
    }

    bool is_typed() const { return typed_; }

    void await_enter(const std::string& words) const {
        say(words);
        read_word();
    }

    /// So that a script's later answers still meet their questions.
    void skip() const {
        if (!typed_)
            read_word();
    }

private:
    /// A line in lower case, without blanks.
    std::string read_word() const {
        constexpr int kLongestLine = 80;
        std::string word;
        for (int length = 0; length < kLongestLine; ++length) {
            check(true);
            unsigned char letter = 0;
            const bool ended = read(STDIN_FILENO, &letter, 1) != 1;
            if (ended && word.empty())
                throw Error(Exit::BadInput, "standard input ended before the last question");
            if (ended || letter == '\n')
                break;
            if (!std::isspace(letter))
                word += static_cast<char>(std::tolower(letter));
        }
        return word;
    }

    Fd signals_;
    bool typed_ = isatty(STDIN_FILENO);
};

void take_display(libepaper::Panel& panel, int patience_ms) {
    if (!panel.acquire(patience_ms))
        throw Error(Exit::Busy, "another program holds the display, and is still drawing");
}

class Trial {
public:
    Trial(libepaper::Panel& panel, const Interview& user, int patience_ms)
        : panel_(panel), user_(user), patience_ms_(patience_ms) {}

    void run() {
        const libepaper::Options plain{{"no-grey", true}};
        std::vector<std::string> inks{"black"};
        for (const Ink ink : Inks::from_bits(panel_.inks(plain)).list())
            if (!is_grey(ink))
                inks.emplace_back(to_string(ink));
        const std::string bars = fmt::format(
            "Are there even bars of {} and white, from left to right?", cli::join(inks, ", "));
        announce(bars);
        draw(panel_.from_pattern("bars", plain), "full");
        note("inks", answer_to(bars));

        const char* edges =
            "Is there a thin line along all four edges, and does the F read correctly?";
        announce(edges);
        show_ruler();
        note("edges", answer_to(edges));

        try_mode(
            "partial", EPAPER_MODE_PARTIAL, &Trial::show_partial,
            "Did a black square move to the right without a flash, and is the rest as it was?");
        try_mode("fast", EPAPER_MODE_FAST, &Trial::show_fast,
                 "Are there clean black and white squares, with no trace of the F?");
        try_mode("grey", EPAPER_MODE_GREY, &Trial::show_grey,
                 fmt::format("Are there {} even bars, each lighter than the one on its left?",
                             panel_.greys()));
    }

    std::vector<std::string> answers;  ///< such as "fast:y"
    std::vector<std::string> gained;   ///< the optional modes that worked
    bool sound = true;                 ///< all went well that is used unasked

private:
    /// Returns the mode that the driver used.
    std::string draw(const libepaper::Frame& frame, const char* mode) {
        user_.check();
        ruler_shown_ = false;
        panel_.draw(frame, {{"refresh", mode}});
        wait_with_progress(panel_);
        return panel_.get("last_refresh");
    }

    void show_ruler() {
        if (!ruler_shown_)
            draw(panel_.from_pattern("ruler"), "full");
        ruler_shown_ = true;
    }

    std::string show_partial() {
        Interview::say("Watch the glass.\n");
        const auto [width, height] = panel_.size();
        const int side = std::min(width, height) / 6;
        const libepaper::Frame square({side, side}, panel_.plain(EPAPER_INK_BLACK).inks());
        std::string used = "partial";
        for (int step = 1; used == "partial" && step <= 3; ++step) {
            auto frame = panel_.from_pattern("ruler");
            frame.paste(square, step * (width - side) / 4 + side / 4, height - side * 3 / 2);
            used = draw(frame, "partial-always");
        }
        return used;
    }

    std::string show_fast() {
        const auto [width, height] = panel_.size();
        return draw(panel_.from_pattern("checkerboard", {{"cell", std::min(width, height) / 6}}),
                    "fast");
    }

    std::string show_grey() {
        // The driver has no other way to draw greys.
        draw(panel_.from_pattern("bars", {{"grey", true}}), "full");
        return "grey";
    }

    void try_mode(const std::string& name, int mode, std::string (Trial::*show)(),
                  const std::string& question) {
        if (!((panel_.modes() | panel_.optional_modes()) & mode))
            return;
        announce(question);
        if (mode != EPAPER_MODE_GREY)
            show_ruler();
        std::string used;
        try {
            used = (this->*show)();
        } catch (const libepaper::Error& error) {
            if (error.code() != EPAPER_ERROR_PANEL_FAULT)
                throw;
            const std::string cause = error.what();
            // If a full refresh fails too, the fault is not the mode's, and ends the run.
            show_ruler();
            return pass_over(name, mode, "fault", "failed: " + cause.substr(0, cause.find('\n')));
        }
        if (used == name)
            note(name, answer_to(question), mode);
        else if (mode == EPAPER_MODE_FAST && used != "full")
            // Only an IT8951 has a substitute, for a waveform that it learns of when it wakes.
            pass_over(name, mode, kAbsent, "is not in this board's waveform, which is no fault");
        else
            pass_over(name, mode, "unused",
                      "was not used: it ended too soon, the glass is cold, or full_refresh_after "
                      "is 0");
    }

    /// A picture hides a console that is on this glass, so the question has to come before it.
    /// Which terminal the user is at cannot be told through sudo or tmux.
    void announce(const std::string& question) {
        if (!user_.is_typed() || panel_.get("console") != "1")
            return;
        panel_.release();
        ruler_shown_ = false;
        user_.await_enter(question + "\nPress Enter for the picture, then y or n and Enter. ");
        take_display(panel_, patience_ms_);
    }

    const char* answer_to(const std::string& question) const {
        return user_.ask(question) ? "y" : "n";
    }

    void pass_over(const std::string& name, int mode, std::string_view answer,
                   const std::string& why) {
        Interview::say(fmt::format("The mode {} {}.\n", name, why));
        user_.skip();
        note(name, answer, mode);
    }

    void note(const std::string& name, std::string_view answer, int mode = 0) {
        answers.push_back(fmt::format("{}:{}", name, answer));
        if (!(panel_.optional_modes() & mode))
            sound = sound && (answer == "y" || answer == kAbsent);
        else if (answer == "y")
            gained.push_back(name);
    }

    static constexpr std::string_view kAbsent = "absent";

    libepaper::Panel& panel_;
    const Interview& user_;
    int patience_ms_;
    bool ruler_shown_ = false;
};

/// The picture that was there, if it is known.
std::optional<libepaper::Frame> picture_before(const libepaper::Panel& panel) {
    epaper_frame* frame = epaper_panel_frame(panel.handle());
    return frame ? std::optional(libepaper::Frame(frame)) : std::nullopt;
}

bool has_greys(const libepaper::Frame& frame) {
    const auto [width, height] = frame.size();
    return std::ranges::any_of(std::span(frame.inks(), width * height), [](std::uint8_t ink) {
        return is_grey(Ink{ink}) && !inks::black_white.has(Ink{ink});
    });
}

void save(libepaper::Panel& panel, const api::SettingsFile& file, const Trial& trial) {
    const std::string modes = trial.gained.empty() ? "none" : cli::join(trial.gained, " ");
    file.change({{"extra_modes", modes}, {api::kVerified, cli::join(trial.answers, " ")}});
    panel.set("extra_modes", modes);
    Interview::say(fmt::format(
        "Saved extra_modes={} in {}.\n{}Please send us what 'sudo epaperctl report' prints: it has "
        "these answers.\n",
        modes, panel.get("settings_file"),
        trial.sound ? ""
                    : "Something that should work did not. 'epaperctl pattern --help' has "
                      "the likely causes.\n"));
}

void verify(libepaper::Panel panel, const libepaper::Options& options) {
    const api::SettingsFile file(panel.get("settings_file"));
    file.require_writable();
    panel.get("extra_modes");  // which an earlier driver lacks
    const int patience_ms = static_cast<int>(1000 * std::stod(options.get("wait")));
    take_display(panel, patience_ms);

    const Interview user;
    std::optional<libepaper::Frame> before = picture_before(panel);
    if (!before) {
        Interview::say("The driver does not know the picture on the glass, so it will be lost.\n");
        if (user.is_typed() && !user.ask("Go on?"))
            throw Error(Exit::Failure, "nothing is changed");
    }
    Trial trial(panel, user, patience_ms);
    const auto put_back = [&] {
        // Greys that have just failed would fail again.
        const bool greys_failed = std::ranges::any_of(trial.answers, [](const std::string& answer) {
            return answer.starts_with("grey:") && answer != "grey:y";
        });
        const bool kept = before && !(greys_failed && has_greys(*before));
        const libepaper::Frame white = panel.plain(EPAPER_INK_WHITE);
        panel.draw(kept ? *before : white, {{"refresh", "full"}});
        wait_with_progress(panel);
        Interview::say(kept     ? "The picture is put back.\n"
                       : before ? "The glass is left white, since its picture had greys.\n"
                                : "The glass is left white.\n");
    };
    try {
        trial.run();
        user.check();
        save(panel, file, trial);
    } catch (const std::exception&) {
        Interview::say("\nNo setting is changed.\n");
        try {
            put_back();
        } catch (const libepaper::Error&) {
            Interview::say("The picture could not be put back.\n");
        }
        throw;
    }
    put_back();
}

}  // namespace

void add_verify(cli::Command& root, const DeviceName& device) {
    const auto target = std::make_shared<TargetOptions>(device);
    auto& command = root.subcommand("verify", "Try the glass, and switch on the modes that work");
    add_device_option(command, device);
    target->add(command, "wait");
    command.footer =
        R"(It draws the inks, the edges, and each of the modes partial, fast and grey that the
panel lists, and reads y or n for each. The optional modes that worked are saved as
extra_modes, unless the run is cut short. The picture is put back if the driver knows
it, which it does not after a reboot.

Example:
  sudo epaperctl verify)";
    command.run = [=] { verify(libepaper::Panel::open(*device), target->for_library()); };
}

}  // namespace epaper
