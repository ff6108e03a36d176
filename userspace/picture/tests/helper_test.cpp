// SPDX-License-Identifier: LGPL-2.1-or-later
// What happens in a helper process stays there, and nothing of the caller's gets in.
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <csignal>
#include <cstdlib>

#include "common/file.h"
#include "device/sysfs.h"
#include "picture/helper/client.h"
#include "picture/open.h"
#include "picture/parts.h"
#include "picture/picture.h"
#include "tests/support.h"

namespace epaper {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr Size kLarge{600, 600};

/// Their folders under /proc, zombies included.
std::vector<std::string> own_children() {
    std::vector<std::string> found;
    const std::string line = "\nPPid:\t" + std::to_string(getpid()) + "\n";
    for (const auto& folder : sysfs::list("/proc", "")) {
        try {
            if (read_file(folder / "status").find(line) != std::string::npos)
                found.push_back(folder);
        } catch (const Error&) {  // NOLINT(bugprone-empty-catch): no process, or it has ended
        }
    }
    return found;
}

class Helpers : public ScratchTest {
public:
    ~Helpers() override {
        EXPECT_THAT(own_children(), IsEmpty());
        EXPECT_EQ(sysfs::list("/proc/self/fd", "").size(), descriptors_);
    }

protected:
    /// Runs `checks` in forked callers of several habits.
    static void as_every_caller(const std::function<void()>& checks) {
        const std::vector<std::function<void()>> habits{
            [] {}, [] { std::signal(SIGCHLD, SIG_IGN); },
            [] { std::signal(SIGCHLD, [](int) { waitpid(-1, nullptr, WNOHANG); }); },
            [] {
                close(STDIN_FILENO);
                close(STDERR_FILENO);
            },
            [] {
                sigset_t all;
                sigfillset(&all);
                sigdelset(&all, SIGALRM);
                sigprocmask(SIG_SETMASK, &all, nullptr);
                std::signal(SIGTERM, SIG_IGN);
            }};
        for (int number = 0; const auto& habit : habits) {
            std::fflush(stdout);
            const pid_t pid = fork();
            if (pid == 0) {
                alarm(60);
                habit();
                EXPECT_NO_THROW(checks());
                EXPECT_THAT(own_children(), IsEmpty());
                std::fflush(stdout);
                _exit(HasFailure());
            }
            int status = -1;
            waitpid(pid, &status, 0);
            EXPECT_EQ(status, 0) << "habit " << number++;
        }
    }

    const std::size_t descriptors_ = sysfs::list("/proc/self/fd", "").size();
    /// Black, one for each helper, and more than a socket holds.
    const std::vector<std::string> files_{
        put("a.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600">
                        <rect width="600" height="600"/></svg>)"),
        put("a.pgm", "P5 600 600 255\n" + std::string(kLarge.area(), '\0'))};
    const Picture black_{kLarge, rgb_of(Ink::Black)};
};

TEST_F(Helpers, TakeNothingFromTheCallerAndLeaveNothingThere) {
    as_every_caller([&] {
        const Fd inheritable(fcntl(open_file(put("private", ""), O_RDONLY).get(), F_DUPFD, 9));
        for (const std::string& file : files_) {
            {
                const Input input{file};
                const auto decoder = open_picture(input, false);
                const std::string helper = own_children().at(0);
                for (const auto& fd : sysfs::list(helper + "/fd", ""))
                    EXPECT_NE(std::filesystem::read_symlink(fd), path("private"));
                const std::string status = read_file(helper + "/status");
                const auto has = [&](const std::string& set, int signal) {
                    return std::stoull(status.substr(status.find(set) + set.size()), nullptr, 16) >>
                               (signal - 1) &
                           1;
                };
                EXPECT_FALSE(has("SigBlk:", SIGTERM) || has("SigIgn:", SIGTERM) ||
                             has("SigIgn:", SIGCHLD));
                EXPECT_NE(getpgid(std::stoi(helper.substr(6))), getpgrp());
            }
            EXPECT_EQ(load_picture(file, kLarge), black_);
        }
        EXPECT_EQ(sysfs::list("/proc/self/task", "").size(), 1U);
    });
}

TEST_F(Helpers, ReadAFileThatOnlyTheCallerCanName) {
    for (const std::string& file : files_) {
        const Fd fd = open_file(file, O_RDONLY);
        EXPECT_EQ(load_picture("/proc/self/fd/" + std::to_string(fd.get()), kLarge), black_);
    }
}

TEST_F(Helpers, EveryEndIsAnErrorThatSaysWhatHappened) {
    const std::vector<std::tuple<std::string, Exit, std::string>> ends{
        {"echo 'memory allocation failed' >&2; kill -ABRT $$", Exit::BadInput, "not enough memory"},
        {"echo a panic; kill -SEGV $$", Exit::BadInput, "a panic"},
        {"exit 0", Exit::BadInput, "stopped"},
        {"cat <&3 >/dev/null & exec yes >&3", Exit::BadInput, "stopped"},
        {"cat <&3 >/dev/null & exec cat /dev/zero >&3", Exit::BadInput, "stopped"},
        // Something else holds its end of the socket open.
        {"cat <&3 >/dev/null & exit 1", Exit::BadInput, "stopped"}};
    const auto open = [&](const std::string& script, const Input& input) {
        chmod(put("helper", "#!/bin/sh\nulimit -c 0\n" + script).c_str(), 0700);
        helper::open_with(path("helper"), input, false);
    };
    as_every_caller([&] {
        for (const auto& [script, status, words] : ends)
            for (const Input& input : {Input{files_[0]}, Input{.bytes = std::string(1 << 20, 'x')}})
                expect_error(status, words, [&, &script = script] { open(script, input); });
    });
    expect_error(Exit::BadInput, "Segmentation fault", [&] { open("kill -SEGV $$", {}); });
    expect_error(Exit::BadInput, "not enough memory", [&] { open("kill -KILL $$", {}); });
    expect_error(Exit::Unsupported, "no libvips", [&] { open("echo no libvips; exit 127", {}); });
}

TEST_F(Helpers, ACrashAmongTheRowsIsNoPicture) {
    struct Killer : Rows {
        void begin(Size /*size*/) override {
            kill(std::stoi(own_children().at(0).substr(6)), SIGHUP);
        }
        void put(std::span<const Rgb> /*row*/) override {}
    } killer;
    for (const std::string& file : files_) {
        const Input input{file};
        expect_error(Exit::BadInput, "Hangup", [&] {
            open_picture(input, true)->decode({kLarge, kLarge}, killer);
        });
    }
}

/// A copy of the programs, from which parts can be taken away.
class Installation : public Helpers {
protected:
    Installation() {
        EXPECT_EQ(run("mkdir bin && cp " EPAPERCTL " bin && cp -a " + parts_folder() + ".. lib"),
                  0);
    }
    int run(const std::string& command) {
        const int status =
            std::system(("cd '" + path("") + "' && (" + command + ") >said 2>&1").c_str());
        said_ = read_file(path("said"));
        return WEXITSTATUS(status);
    }
    static std::string command(const std::string& words) {
        return "LD_LIBRARY_PATH=lib bin/epaperctl " + words + " --panel gdey0154d67 -o out.png";
    }
    int draw(const std::string& words) { return run(command(words)); }
    std::string including(const std::string& name) {
        return put(name + ".svg",
                   R"(<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href=")" +
                       name + "\"/></svg>");
    }

    std::string said_;
};

TEST_F(Installation, WithoutAPartOnlyItsFilesAreRefusedAndWithTheWayToGetIt) {
    put("a.png", encode_png(Frame({9, 9}, Ink::Black)));
    const std::vector<std::pair<Part, std::vector<std::string>>> needs{
        {kVipsPart, {"render a.pgm", "render " + including("a.pgm")}},
        {kSvgPart, {"render a.svg", "render " + including("a.png")}},
        {kTextPart, {"text Hello"}}};
    for (const auto& [part, commands] : needs) {
        for (const std::string& command : commands)
            EXPECT_EQ(draw(command), 0) << said_;
        ASSERT_EQ(run(std::string("rm lib/epaper-*/") + part.file), 0);
        for (const std::string& command : commands) {
            EXPECT_EQ(draw(command), static_cast<int>(Exit::Unsupported)) << command;
            EXPECT_THAT(said_, HasSubstr(part.cmake_switch));
            EXPECT_THAT(said_, HasSubstr(part.debian_package));
        }
    }
    EXPECT_EQ(draw("render a.png"), 0);
    EXPECT_EQ(draw("render " + put("page", "<html>404 Not Found</html>")),
              static_cast<int>(Exit::BadInput));
    EXPECT_THAT(said_, HasSubstr("not a picture"));
    EXPECT_THAT(said_, Not(HasSubstr("vips")));
}

#ifndef __SANITIZE_ADDRESS__  // which multiplies the memory
TEST_F(Installation, NoInputEndsTheProgramWhenMemoryIsShort) {
    std::string circles = R"(<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">)";
    for (int i = 0; i < 250'000; ++i)
        circles += R"(<circle r="1"/>)";
    put("many.svg", circles + "</svg>");
    std::string tabs;
    while (tabs.size() < 60'000)
        tabs += "a\t";
    put("tabs", tabs);
    const std::vector<std::pair<std::string, int>> tries{
        {"render many.svg", 400}, {"render a.pgm", 300}, {"render a.svg", 200},
        {"text <tabs", 200},      {"text a", 170},       {"text b", 135}};
    for (const auto& [words, most] : tries) {
        for (int mib = most; mib > 20; mib = mib * 3 / 4) {
            const int status =
                run("ulimit -v " + std::to_string(mib << 10) + "; " + command(words));
            EXPECT_TRUE(status == 0 || (status == static_cast<int>(Exit::BadInput) &&
                                        (said_.find("enough memory") != std::string::npos ||
                                         said_.find("does not fit") != std::string::npos)))
                << words << " in " << mib << " MiB: " << status << ", " << said_;
        }
    }
    ASSERT_EQ(draw("text Hello"), 0);
    EXPECT_EQ(run("mv out.png free.png; ulimit -v 400000; " + command("text Hello") +
                  " && cmp out.png free.png"),
              0)
        << said_;
}
#endif

}  // namespace
}  // namespace epaper
