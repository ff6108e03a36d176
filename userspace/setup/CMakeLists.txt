# SPDX-License-Identifier: GPL-2.0-only
add_library(epaper_setup STATIC boot.cpp config_text.cpp eeprom.cpp obstacles.cpp)
target_include_directories(epaper_setup PUBLIC include)
target_link_libraries(epaper_setup PUBLIC epaper_common)

epaper_add_test(setup_test SOURCES tests/setup_test.cpp LIBRARIES epaper_setup)
