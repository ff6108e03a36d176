// SPDX-License-Identifier: GPL-2.0-only
// Shared by the tests of faults and lifetime, and by the soak.
#pragma once

#include <sys/types.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "support/testing.h"

namespace epaper::e2e {

using Strings = std::vector<std::string>;
using Rigs = std::vector<std::unique_ptr<Rig>>;

/// The smallest listed panel of each family that has every black and white mode.
inline const std::string kSolomon = "gdey0213b74";
inline const std::string kUltraChip = "gdeq0583t31";

/// The named panel's controller on glass of 64x48, which an emulated guest draws in no time, with
/// a waveform file for partial refresh.
std::string tiny(const std::string& name);

/// A number from the environment.
long parameter(const char* name, long usual);

Rigs attach_all(const Strings& descriptions);

/// Runs `body` on all panels at once, since the driver's deadlines and pauses are in real seconds.
void in_parallel(const Rigs& rigs, const std::function<void(Rig&, std::size_t index)>& body);
void on_panels(const Strings& descriptions, const std::function<void(Rig&)>& body);

/// Postpones retries and new frames, but not `refresh`, so that a test can look at leisure.
void postpone_frames(const Rig& rig);
void allow_frames(const Rig& rig);

/// Returns once the glass is being driven, which it then is for about a second.
void start_slow_refresh(Rig& rig, const Frame& frame);

/// Whether the driver comes to say that the glass shows the newest frame, with no help.
bool recovers(const Rig& rig);

/// The driver's "PHASE: cause" lines about this panel.
Strings fault_lines(Rig& rig);

void unbind(const Rig& rig);
/// Returns errno, or 0.
int try_bind(const Rig& rig);

/// Suspends every device and resumes it at once.
void suspend_and_resume();

/// A process that runs `body` and exits with its result. Make one only while no thread is running.
class Child {
public:
    explicit Child(const std::function<int()>& body);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// The exit status, or 128 plus the fatal signal.
    int wait();
    int kill();

private:
    pid_t pid_;
};

}  // namespace epaper::e2e
