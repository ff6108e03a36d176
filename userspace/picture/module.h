// SPDX-License-Identifier: GPL-2.0-only
#pragma once

// What needs libvips or Pango is in modules, because loading their hundred libraries takes longer
// than the whole of a PNG file. A module is private to this version of the library.
namespace epaper {

/// The address of the module's `epaper_entry`.
const void* load_module(const char* name);

template <typename Function>
Function* module_entry(const char* name) {
    return *static_cast<Function* const*>(load_module(name));
}

}  // namespace epaper
