# SPDX-License-Identifier: LGPL-2.1-or-later
add_library(epaper_panels STATIC inks.cpp names.cpp panels.cpp product_table.cpp table.cpp)
target_include_directories(epaper_panels PUBLIC ..)
