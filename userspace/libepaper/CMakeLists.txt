# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(DRM REQUIRED IMPORTED_TARGET GLOBAL libdrm>=2.4.109)

# Frames of inks, dithering and test patterns: plain computation.
add_library(epaper_frame STATIC frame/dither.cpp frame/frame.cpp frame/gamut.cpp frame/light.cpp
            frame/palette.cpp frame/pattern.cpp)
target_include_directories(epaper_frame PUBLIC .)
target_link_libraries(epaper_frame PUBLIC epaper_panels)

# An attached panel, through KMS and sysfs.
add_library(epaper_device STATIC device/card.cpp device/console.cpp device/device.cpp
            device/diagnosis.cpp device/framebuffer.cpp device/sysfs.cpp)
target_link_libraries(epaper_device PUBLIC epaper_common epaper_frame PkgConfig::DRM)

if(EPAPER_TESTS)
  add_library(epaper_test_support STATIC tests/support.cpp)
  target_link_libraries(epaper_test_support PUBLIC epaper_common epaper_frame GTest::gmock)
  target_compile_options(epaper_test_support PRIVATE -O0)
endif()
epaper_add_test(frame_test SOURCES tests/frame_test.cpp
                LIBRARIES epaper_device epaper_test_support)
