# SPDX-License-Identifier: GPL-2.0-only
add_library(epaper_panels STATIC inks.cpp names.cpp panels.cpp product_table.cpp table.cpp)
target_include_directories(epaper_panels PUBLIC include)
