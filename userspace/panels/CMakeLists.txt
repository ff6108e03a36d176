# SPDX-License-Identifier: LGPL-2.1-or-later
add_library(epaper_panels STATIC inks.cpp names.cpp panels.cpp
            generated/controllers.cpp generated/panels.cpp generated/products.cpp)
target_include_directories(epaper_panels PUBLIC ..)
