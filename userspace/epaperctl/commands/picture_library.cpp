// SPDX-License-Identifier: GPL-2.0-only
#include "commands/picture_library.h"
