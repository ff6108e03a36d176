// SPDX-License-Identifier: LGPL-2.1-or-later
// Linked into sanitized programs, since the checker does not look in a library that is loaded late.

// Fontconfig links its process-wide tables by offsets, which the leak checker cannot follow.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libfontconfig.so\n";
}
extern "C" const char* __lsan_default_options() {
    return "print_suppressions=0";
}
