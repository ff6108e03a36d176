// SPDX-License-Identifier: LGPL-2.1-or-later
// The text format of recorded traffic: a header of comments, then one event a line.
//
//   # controller: SSD1680     These three are required unless a panel is named. "# family:"
//   # resolution: 128x296     names an unpublished controller, such as spectra6.
//   # colours: black/white    In the pictures, red stands for yellow on yellow glass.
//   # driver: NAME            With "commit" and "module" or "class", the source of the traffic.
//   # glass: source-offset 0, x normal, y normal
//                             How RAM maps to picture. On the Solomon chips and the UC8179 it
//                             replaces the scan registers.
//   # old-ram: right only if the controller copies RAM 24 to RAM 26
//                             Or swaps them. The UC8179 follows its N2OCP bit instead.
//   # preset: 50 87           A register that OTP sets.
//   # assume: registers survive a reset
//                             Or "the planes change places", on an UltraChip part.
//   # refreshes: A:full       The mode of each picture, checked if a panel is named.
//   reset 0                   The level of the reset line.
//   delay 10                  Milliseconds.
//   chip both                 Where the next commands go: 0, 1 or both.
//   cmd 10 00*300 11          A command and its data; XX*N is a byte, N times.
//   wait                      Until BUSY is idle, or with "wait low" until it is low.
//   expect A.png              What the glass now shows.
//
// An IT8951 has these in place of "cmd". Its "expect" is for the end of the running refresh.
//
//   # buffer: 00119f00        The address of its picture.
//   # a2-mode: 4              The number of that mode, 4 or 6.
//   clock 12000000            The SPI clock from here on.
//   spi ? 1000 <0000 <0a28    One period of chip select. ? waits for HRDY, and < marks a read.
//   words ff*240000           Each word in a frame of its own, after a wait.
//
// "epaper-sim wire" writes up to 16 MiB, with delays only around a reset and no pictures.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/transcript.h"
#include "spec/spec.h"

namespace epaper::sim {

struct Event {
    enum class Type : std::uint8_t {
        reset,
        delay,
        wait,
        wait_low,
        chip,
        command,
        frame,
        words,
        clock,
        expect
    };

    Type type = Type::wait;
    int line = 0;
    bool level = false;
    Time delay{};
    std::vector<std::uint8_t> bytes;   ///< the command, then its data; or what a frame writes
    std::vector<std::uint8_t> answer;  ///< what a frame reads
    bool waits = false;                ///< for HRDY, before the frame
    Chips chips = kFirstChip;
    std::string picture;
    std::optional<Mode> mode;  ///< that the header says the picture is drawn in
};

struct Recording {
    Spec spec;
    std::vector<std::string> liberties;  ///< the header's own list of departures from the datasheet
    std::vector<Event> events;
    std::string subject;     ///< the panel's name, or else the header's "panel" or "module"
    bool from_wire = false;  ///< "epaper-sim wire" saved it, and cannot know what was meant to show
};

/// The header's "driver" in such a recording.
inline constexpr std::string_view kWireDriver = "as seen by epaper-sim";

/// `glass` takes the place of the header's description. Throws Error, naming `name` and the line.
Recording parse_recording(std::string_view text, const std::string& name,
                          const std::optional<Spec>& glass = {});

}  // namespace epaper::sim
