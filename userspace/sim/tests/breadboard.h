// SPDX-License-Identifier: LGPL-2.1-or-later
// A board driven by a few lines of text, as a driver would drive it.
#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "board/board.h"
#include "recording/recording.h"

namespace epaper::sim {

using namespace std::chrono_literals;
using Strings = std::vector<std::string>;

/// Sets up 16x2 glass wired from S8, with both planes white.
inline const std::string kSolomonInit =
    "18 80; 21 0080; 3c 05; 44 0001; 45 00000100; 24 ffffffff; 26 ffffffff;";
inline const std::string kUcInit = "00 1f; 61 00100002; 50 2107; 10 ffffffff; 13 ffffffff;";

class Breadboard {
public:
    /// The glass is 16x2 and runs in real time, unless `keys` say otherwise.
    explicit Breadboard(const std::string& panel, const std::string& keys = "")
        : Breadboard(parse_setup(panel + ",glass-width=16,glass-height=2,speed=1" +
                                 (keys.empty() ? "" : "," + keys))) {}

    explicit Breadboard(const Setup& setup)
        : board(setup,
                [this](const BusyLine& line) {
                    lines.push_back(line);
                    return seen;
                },
                {}) {}

    /// Steps end in ';': hex bytes for a command, "run XX", "wait", "delay MS", "reset 0|1", or
    /// "chip MASK".
    Breadboard& run(std::string_view script) {
        for (const std::string_view part : split(script, ';')) {
            const std::string step(trim(part));
            if (step.starts_with("run "))
                run("22 " + step.substr(4) + "; 20; wait");
            else if (step == "wait")
                wait();
            else if (step.starts_with("delay "))
                pass(std::stoi(step.substr(6)) * 1ms);
            else if (step.starts_with("reset "))
                board.reset(step.back() == '1', now());
            else if (step.starts_with("chip "))
                chips_ = step.back() - '0';
            else if (!step.empty())
                command(hex(step));
        }
        return *this;
    }

    int send(Transfer transfer) { return board.transfer(transfer, now()); }

    std::vector<std::uint8_t> read(std::uint8_t code, std::size_t count) {
        std::vector<std::uint8_t> bytes(count);
        send({.out = {&code, 1}, .in = {}, .deselect = false});
        send({.out = {}, .in = bytes, .dc = true});
        return bytes;
    }

    /// As UltraChip parts want it: after BUSY, with a fall of chip select for each byte.
    std::vector<std::uint8_t> read_singly(std::uint8_t code, std::size_t count) {
        std::vector<std::uint8_t> bytes(count);
        send({.out = {&code, 1}, .in = {}});
        wait();
        for (std::uint8_t& byte : bytes)
            send({.out = {}, .in = {&byte, 1}, .dc = true});
        return bytes;
    }

    void wait() {
        while (const std::optional<Time> next = board.next_deadline())
            board.advance(*next);
    }
    void pass(Time time) { board.advance(now() + time); }
    void fault(std::string_view text) { board.inject(parse_fault(text), now()); }
    Time now() const { return board.chip().now(); }
    const Log& log() const { return board.chip().log; }
    bool busy_level() const { return lines.back().level; }

    Strings violations() const {
        Strings kinds;
        for (const Violation& violation : log().violations)
            kinds.emplace_back(to_string(violation.kind));
        return kinds;
    }

    /// One row of the glass: '#' black, 'd' dark, 'l' light, '.' white, else the ink's initial.
    std::string row(int y = 0) const {
        const Picture picture = board.chip().glass.picture();
        std::string text;
        for (int x = 0; x < picture.width; ++x)
            text += "#dl.rygbo"[static_cast<int>(picture.at(x, y))];
        return text;
    }

    static std::vector<std::uint8_t> hex(std::string text) {
        std::erase(text, ' ');
        std::vector<std::uint8_t> bytes;
        for (std::size_t i = 0; i < text.size(); i += 2)
            bytes.push_back(std::stoi(text.substr(i, 2), nullptr, 16));
        return bytes;
    }

    std::vector<BusyLine> lines;
    bool seen = true;
    Board board;

private:
    void command(Bytes bytes) {
        send({.out = bytes.first(1), .in = {}, .selected = chips_, .fell = chips_});
        if (bytes.size() > 1)
            send({.out = bytes.subspan(1), .in = {}, .dc = true, .selected = chips_});
    }

    Chips chips_ = 0;
};

}  // namespace epaper::sim
