# SPDX-License-Identifier: LGPL-2.1-or-later
add_library(epaper_setup STATIC boot.cpp choices.cpp config.cpp config_text.cpp conflicts.cpp
            eeprom.cpp folder.cpp record.cpp survey.cpp system.cpp)
target_link_libraries(epaper_setup PUBLIC epaper_common epaper_overlay)

epaper_add_test(setup_test SOURCES tests/config_test.cpp tests/system_test.cpp
                LIBRARIES epaper_setup)
epaper_add_fuzzer(fuzz_boot_config SOURCES tests/fuzz_config.cpp LIBRARIES epaper_setup)
