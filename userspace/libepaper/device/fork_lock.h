// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <pthread.h>

namespace epaper {

/// While one exists, fork() waits, so that no child gets a copy of work that is half done. They
/// nest, and exclude each other across threads, so none may be held while waiting for the outside
/// world. Each shared library has a lock of its own.
class ForkLock {
public:
    ForkLock() { enter(); }
    ForkLock(const ForkLock&) = delete;
    ForkLock& operator=(const ForkLock&) = delete;
    ~ForkLock() { leave(); }

    static void enter() {
        if (depth_++ == 0)
            pthread_mutex_lock(&mutex_);
    }
    static void leave() {
        if (--depth_ == 0)
            pthread_mutex_unlock(&mutex_);
    }

private:
    // A recursive mutex would not know the child for its owner.
    static inline pthread_mutex_t mutex_ = PTHREAD_MUTEX_INITIALIZER;
    static inline thread_local int depth_ = 0;
    [[gnu::used]] static inline const int registered_ = pthread_atfork(enter, leave, leave);
};

}  // namespace epaper
