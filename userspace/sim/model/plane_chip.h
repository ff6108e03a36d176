// SPDX-License-Identifier: LGPL-2.1-or-later
// A chip with two planes of one bit for each pixel.
#pragma once

#include "model/command_chip.h"
#include "model/waveform.h"

namespace epaper::sim {

class PlaneChip : public CommandChip {
public:
    void lose_ram() override;

protected:
    /// A refresh, with `waveform.drives` indexed by the codes as they are in RAM.
    struct Job {
        Waveform waveform;
        Scan scan;
        Drive border;
        std::array<bool, 2> reads_plane{true, true};
        bool old_white_bit = true;
        std::optional<Scan> second{};  ///< of a second chip, whose RAM lies beside the first's
        bool spares_colour = false;  ///< it keeps to a window of glass that has a colour elsewhere
    };

    PlaneChip(const Spec& spec, int ram_rows);

    /// `overhead` is what the operation takes besides the waveform.
    void start_job(Job job, Time overhead, std::function<void()> finish);
    /// The scan that a header gives, which no register alters.
    Scan recorded_scan() const;

    Ram ram_;
    int highest_row_ = 0;  ///< that pixels were written to

private:
    void check_planes(const Job& job, const Scan& scan);
};

}  // namespace epaper::sim
