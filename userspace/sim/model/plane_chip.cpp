// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/plane_chip.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace epaper::sim {

PlaneChip::PlaneChip(const Spec& spec, int ram_rows)
    : CommandChip(spec),
      ram_{Plane(info(spec.panel.controller).sources / 8, ram_rows),
           Plane(info(spec.panel.controller).sources / 8, ram_rows)} {}

void PlaneChip::lose_ram() {
    for (Plane& plane : ram_)
        plane.lose(noise_);
}

void PlaneChip::start_job(Job job, Time overhead, std::function<void()> finish) {
    if (traits().header_maps_ram)
        mapping_.first_column = job.scan.origin;
    std::vector<Scan> scans{glass.clip(job.scan, ram_[kNew])};
    if (job.second)
        scans.push_back(glass.clip(*job.second, ram_[kNew]));
    // A table that no pixel can reach, such as red with its plane bypassed, does not count.
    if (job.waveform.from_registers)
        job.waveform.kind = register_waveform(job.waveform.drives, job.waveform.duration).kind;
    // A short table is fast only beside a longer one in OTP.
    if (job.waveform.kind == Mode::fast && spec().panel.full.from_file)
        job.waveform.kind = Mode::full;
    if (job.spares_colour)
        job.waveform.kind = Mode::partial;
    for (const Scan& scan : scans)
        check_planes(job, scan);
    Refresh entry;
    entry.kind = job.waveform.kind;
    entry.from_registers = job.waveform.from_registers;
    entry.temperature = job.waveform.temperature;
    entry.nominal = job.waveform.duration;
    Stroke stroke{job.border,
                  [this, scans, drives = job.waveform.drives] {
                      for (const Scan& scan : scans)
                          glass.drive(ram_, scan, drives, spec().bilevel);
                  },
                  [this, scans] {
                      for (const Scan& scan : scans)
                          glass.smear(scan, noise_);
                  }};
    start_refresh(std::move(entry), std::move(stroke), overhead, std::move(finish));
}

void PlaneChip::check_planes(const Job& job, const Scan& scan) {
    const Drives& drives = job.waveform.drives;
    bool noisy = false;
    for (const int plane : {kNew, kOld}) {
        const auto has_noise = [&](int row) {
            return row >= 0 && ram_[plane].has_noise(row, scan.begin / 8, (scan.end + 7) / 8);
        };
        if (!job.reads_plane[plane] || std::ranges::none_of(scan.rows, has_noise))
            continue;
        const int name = plane == kNew ? traits().new_plane : traits().old_plane;
        std::string detail = fmt::format("refresh from parts of RAM {:02x} that hold noise", name);
        const int bit = 1 << plane;
        if (drives[0] != drives[bit] || drives[3] != drives[3 ^ bit])
            violation(Offence::noise_on_glass, std::move(detail));
        else
            liberty(Offence::noise_on_glass, std::move(detail));
        noisy = true;
    }
    if (noisy || job.waveform.kind != Mode::partial || !job.reads_plane[kOld])
        return;
    if (const int count = glass.mismatches(ram_[kOld], scan, job.old_white_bit)) {
        liberty(Offence::stale_old_plane,
                fmt::format("partial refresh with {} old pixels unlike the glass", count));
    }
}

Scan PlaneChip::recorded_scan() const {
    const Mapping& mapping = *spec().recorded;
    const PanelModel& panel = spec().panel;
    Scan scan{std::vector<int>(panel.height), mapping.first_column, 1, 0, ram_[kNew].columns() * 8};
    if (mapping.x_reversed) {
        // The offset may name either end of the picture; only one of the two fits.
        scan.step = -1;
        if (mapping.first_column < panel.width - 1)
            scan.origin += panel.width - 1;
    }
    const int top = std::max(highest_row_, panel.height - 1);
    for (int y = 0; y < panel.height; ++y)
        scan.rows[y] = mapping.y_reversed ? top - y : y;
    return scan;
}

}  // namespace epaper::sim
