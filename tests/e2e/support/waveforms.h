// SPDX-License-Identifier: GPL-2.0-only
// Waveforms that work on the simulated ink. They are made up: never send one to real glass.
#pragma once

#include <memory>
#include <string>

#include "waveform/file.h"

namespace epaper::e2e {

/// A table with voltages that differ from every default.
waveform::Record made_up_waveform(Controller controller, Mode mode,
                                  GreyCodes grey_map = {0, 1, 2, 3}, bool coloured = false);

/// Such tables for the modes that the catalogue gives the panel from a file, if any, with the
/// registers that its recipes spell out.
waveform::File made_up_file(const Panel& panel);

/// A file in the guest's firmware folder, for as long as this object lives.
class FirmwareFile {
public:
    /// `name` is such as "epaper/gdey075t7.bin".
    FirmwareFile(const std::string& name, const waveform::Bytes& content);
    ~FirmwareFile();
    FirmwareFile(const FirmwareFile&) = delete;
    FirmwareFile& operator=(const FirmwareFile&) = delete;

private:
    std::string path_;
};

/// made_up_file(), under the panel's name. Null if that is empty, or if a file is there already.
std::unique_ptr<FirmwareFile> install_made_up_file(const Panel& panel);

}  // namespace epaper::e2e
