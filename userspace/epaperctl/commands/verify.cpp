// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <poll.h>
#include <sys/signalfd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>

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

class Trial {
public:
    Trial(libepaper::Panel& panel, const Interview& user) : panel_(panel), user_(user) {}

    void run() {
        const libepaper::Options plain{{"no-grey", true}};
        std::vector<std::string> inks{"black"};
        for (const Ink ink : Inks::from_bits(panel_.inks(plain)).list())
            if (!is_grey(ink))
                inks.emplace_back(to_string(ink));
        draw(panel_.from_pattern("bars", plain), "full");
        judge("inks", fmt::format("Are there even bars of {} and white, from left to right?",
                                  cli::join(inks, ", ")));

        draw(panel_.from_pattern("ruler"), "full");
        judge("edges", "Is there a thin line along all four edges, and does the F read correctly?");

        const int modes = panel_.modes() | panel_.optional_modes();
        if (modes & EPAPER_MODE_PARTIAL)
            try_partial();
        if (modes & EPAPER_MODE_FAST)
            try_fast();
        if (modes & EPAPER_MODE_GREY)
            try_grey();
    }

    std::vector<std::string> answers;  ///< such as "fast:y"
    std::vector<std::string> gained;   ///< the optional modes that worked
    bool sound = true;                 ///< all went well that is used unasked

private:
    /// Returns the mode that the driver used.
    std::string draw(const libepaper::Frame& frame, const char* mode) {
        user_.check();
        panel_.draw(frame, {{"refresh", mode}});
        wait_with_progress(panel_);
        return panel_.get("last_refresh");
    }

    void try_partial() {
        Interview::say("Watch the glass.\n");
        const auto [width, height] = panel_.size();
        const int side = std::min(width, height) / 6;
        const libepaper::Frame square({side, side}, panel_.plain(EPAPER_INK_BLACK).inks());
        bool used = true;
        for (int step = 1; used && step <= 3; ++step) {
            auto frame = panel_.from_pattern("ruler");
            frame.paste(square, step * (width - side) / 4 + side / 4, height - side * 3 / 2);
            used = draw(frame, "partial-always") == "partial";
        }
        judge("partial",
              "Did a black square move to the right without a flash, and is the rest as it was?",
              EPAPER_MODE_PARTIAL, used);
    }

    void try_fast() {
        draw(panel_.from_pattern("ruler"), "full");
        const auto [width, height] = panel_.size();
        const auto board =
            panel_.from_pattern("checkerboard", {{"cell", std::min(width, height) / 6}});
        judge("fast", "Are there clean black and white squares, with no trace of the F?",
              EPAPER_MODE_FAST, draw(board, "fast") == "fast");
    }

    void try_grey() {
        // The driver has no other way to draw greys.
        draw(panel_.from_pattern("bars", {{"grey", true}}), "full");
        judge("grey",
              fmt::format("Are there {} even bars, each lighter than the one on its left?",
                          panel_.greys()),
              EPAPER_MODE_GREY);
    }

    void judge(const std::string& name, const std::string& question, int mode = 0,
               bool used = true) {
        if (!used) {
            Interview::say(fmt::format(
                "The driver did not use the mode {}: it ended too soon, the glass is cold, or "
                "full_refresh_after is 0.\n",
                name));
            user_.skip();
        }
        const bool good = used && user_.ask(question);
        answers.push_back(name + (!used ? ":unused" : good ? ":y" : ":n"));
        if (!(panel_.optional_modes() & mode))
            sound = sound && good;
        else if (good)
            gained.push_back(name);
    }

    libepaper::Panel& panel_;
    const Interview& user_;
};

/// The picture that was there, if it is known, and otherwise white.
libepaper::Frame picture_before(const libepaper::Panel& panel) {
    epaper_frame* frame = epaper_panel_frame(panel.handle());
    return frame ? libepaper::Frame(frame) : panel.plain(EPAPER_INK_WHITE);
}

void verify(libepaper::Panel panel, const libepaper::Options& options) {
    const api::SettingsFile file(panel.get("settings_file"));
    file.require_writable();
    panel.get("extra_modes");  // which an earlier driver lacks
    if (!panel.acquire(static_cast<int>(1000 * std::stod(options.get("wait")))))
        throw Error(Exit::Busy, "another program holds the display, and is still drawing");

    const Interview user;
    libepaper::Frame before = picture_before(panel);
    const auto put_back = [&] {
        panel.draw(before, {{"refresh", "full"}});
        wait_with_progress(panel);
    };
    Trial trial(panel, user);
    try {
        trial.run();
    } catch (const std::exception&) {
        Interview::say("\nNothing is changed.\n");
        try {
            put_back();
        } catch (const libepaper::Error&) {  // NOLINT(bugprone-empty-catch): the cause comes first
        }
        throw;
    }
    const auto [width, height] = before.size();
    const auto is_mid_grey = [](std::uint8_t ink) {
        return is_grey(Ink{ink}) && !inks::black_white.has(Ink{ink});
    };
    if (std::ranges::count(trial.answers, "grey:n") != 0 &&
        std::ranges::any_of(std::span(before.inks(), width * height), is_mid_grey))
        before = panel.plain(EPAPER_INK_WHITE);
    put_back();
    user.check();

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

}  // namespace

void add_verify(cli::Command& root, const DeviceName& device) {
    const auto target = std::make_shared<TargetOptions>(device);
    auto& command = root.subcommand("verify", "Try the glass, and switch on the modes that work");
    add_device_option(command, device);
    target->add(command, "wait");
    command.footer =
        R"(It draws the inks, the edges, and each of the modes partial, fast and grey that the
panel lists, and reads y or n for each. The optional modes that worked are saved as
extra_modes. The picture is put back, and a run that is cut short changes nothing.

Example:
  sudo epaperctl verify)";
    command.run = [=] { verify(libepaper::Panel::open(*device), target->for_library()); };
}

}  // namespace epaper
