// SPDX-License-Identifier: LGPL-2.1-or-later
// Nothing here fetches or lays out a page, so those who try get the way to do it.
#pragma once

#include <string>

#include "picture/input.h"

namespace epaper {

/// These throw Error with Exit::BadInput. The first leaves out the URL, which may hold a password.
void refuse_url(const std::string& path);
void refuse_html(const Input& input);

}  // namespace epaper
