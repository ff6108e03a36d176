# SPDX-License-Identifier: LGPL-2.1-or-later
add_library(epaper_overlay STATIC boards.cpp check.cpp compile.cpp pins.cpp source.cpp vcom.cpp
            generated/boards.cpp)
target_link_libraries(epaper_overlay PUBLIC epaper_common epaper_panels)

epaper_add_test(overlay_test SOURCES tests/overlay_test.cpp LIBRARIES epaper_overlay)
