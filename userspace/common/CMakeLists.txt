# SPDX-License-Identifier: GPL-2.0-only
add_library(epaper_common STATIC encoding.cpp file.cpp)
target_include_directories(epaper_common PUBLIC include)
target_link_libraries(epaper_common PUBLIC fmt::fmt)

epaper_add_test(common_test SOURCES tests/file_test.cpp LIBRARIES epaper_common)
