# SPDX-License-Identifier: LGPL-2.1-or-later
pkg_check_modules(DRM REQUIRED IMPORTED_TARGET GLOBAL libdrm>=2.4.109)

# Frames of inks, dithering and test patterns: plain computation.
add_library(epaper_frame STATIC
            frame/auto/automatic.cpp frame/auto/ladder.cpp frame/auto/noise.cpp frame/auto/page.cpp
            frame/auto/plane.cpp frame/auto/screen.cpp frame/auto/solid.cpp frame/auto/strokes.cpp
            frame/adjust.cpp frame/dither.cpp frame/frame.cpp frame/gamut.cpp frame/ink_colours.cpp
            frame/light.cpp frame/palette.cpp frame/pattern.cpp)
epaper_vectorise(epaper_frame)
# Fused multiplication rounds otherwise, which would make the dots depend on the processor.
target_compile_options(epaper_frame PRIVATE -ffp-contract=off)
target_include_directories(epaper_frame PUBLIC .)
target_link_libraries(epaper_frame PUBLIC epaper_common epaper_panels)

# An attached panel, through KMS and sysfs.
add_library(epaper_device STATIC device/card.cpp device/console.cpp device/device.cpp
            device/diagnosis.cpp device/display.cpp device/framebuffer.cpp device/newest_frame.cpp
            device/sysfs.cpp device/typing.cpp)
target_link_libraries(epaper_device PUBLIC epaper_common epaper_frame PkgConfig::DRM)

# The tables of options and settings, which epaperctl reads too.
add_library(epaper_options STATIC api/option_table.cpp api/places.cpp api/settings_file.cpp)
target_include_directories(epaper_options PUBLIC .)
target_link_libraries(epaper_options PUBLIC epaper_common epaper_panels)

epaper_add_shared_library(epaper DESCRIPTION "Draw on SPI e-paper panels"
  SOURCES api/attached.cpp api/basics.cpp api/catalogue.cpp api/frames.cpp api/handles.cpp
          api/panels.cpp api/preview.cpp api/saved.cpp
  LIBRARIES epaper_device epaper_options ${CMAKE_DL_LIBS})
configure_file(api/release.h.in release.h)
target_include_directories(epaper PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
set_target_properties(epaper PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

if(EPAPER_TESTS)
  add_library(epaper_test_support STATIC tests/support.cpp)
  target_link_libraries(epaper_test_support PUBLIC epaper_common epaper_frame GTest::gmock)
  target_compile_options(epaper_test_support PRIVATE -O0)
endif()
epaper_add_test(frame_test SOURCES tests/automatic_test.cpp tests/controls_test.cpp
                tests/frame_test.cpp tests/pictures.cpp tests/properties_test.cpp
                LIBRARIES epaper_device epaper_test_support)
epaper_add_test(api_test SOURCES tests/api_test.cpp
                LIBRARIES epaper-picture epaper_options epaper_test_support)
if(EPAPER_TESTS)
  target_compile_definitions(api_test PRIVATE
                             HEADER="${CMAKE_CURRENT_SOURCE_DIR}/include/epaper/epaper.h")
endif()
