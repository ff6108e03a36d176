# SPDX-License-Identifier: LGPL-2.1-or-later
# libepaper takes this in, so its own files do without fmt.
add_library(epaper_common STATIC encoding.cpp file.cpp install.cpp state.cpp values.cpp)
target_include_directories(epaper_common PUBLIC ..)
target_link_libraries(epaper_common PUBLIC fmt::fmt)

# The command line of epaperctl and epaper-sim.
add_library(epaper_cli STATIC cli/command.cpp cli/complete.cpp cli/help.cpp cli/parser.cpp)
target_include_directories(epaper_cli PUBLIC .)
target_link_libraries(epaper_cli PUBLIC epaper_common)

epaper_add_test(common_test SOURCES tests/file_test.cpp LIBRARIES epaper_common)
