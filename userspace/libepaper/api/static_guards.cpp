// SPDX-License-Identifier: LGPL-2.1-or-later
// A child that is forked while another thread fills a function's static table would wait for ever
// for that thread. The linker therefore sends the compiler's guards around such tables through
// here.
#include "device/fork_lock.h"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names
extern "C" {

int __real___cxa_guard_acquire(void* guard);
void __real___cxa_guard_release(void* guard);
void __real___cxa_guard_abort(void* guard);

[[gnu::used]] int __wrap___cxa_guard_acquire(void* guard) {
    epaper::ForkLock::enter();
    const int ours_to_fill = __real___cxa_guard_acquire(guard);
    if (!ours_to_fill)
        epaper::ForkLock::leave();
    return ours_to_fill;
}

[[gnu::used]] void __wrap___cxa_guard_release(void* guard) {
    __real___cxa_guard_release(guard);
    epaper::ForkLock::leave();
}

[[gnu::used]] void __wrap___cxa_guard_abort(void* guard) {
    __real___cxa_guard_abort(guard);
    epaper::ForkLock::leave();
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
