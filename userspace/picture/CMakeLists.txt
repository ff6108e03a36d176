# SPDX-License-Identifier: GPL-2.0-only
find_package(JPEG REQUIRED)

# Picture files and text: all that needs libvips.
add_library(epaper_picture STATIC bmp.cpp colour.cpp image.cpp jpeg.cpp limits.cpp picture.cpp
            source.cpp text.cpp)
target_include_directories(epaper_picture PUBLIC ..)
target_link_libraries(epaper_picture PUBLIC epaper_common epaper_frame
                                     PRIVATE PkgConfig::VIPS JPEG::JPEG ${CMAKE_DL_LIBS})

epaper_add_shared_library(epaper-picture DESCRIPTION "Picture files and text for libepaper"
  SOURCES api.cpp LIBRARIES epaper_picture REQUIRES epaper)
# libvips registers types and starts threads, so it cannot be unloaded.
target_link_options(epaper-picture PRIVATE LINKER:-z,nodelete)

if(EPAPER_SANITIZE)
  target_sources(epaper_picture INTERFACE leak_check.cpp)
  target_sources(epaperctl PRIVATE leak_check.cpp)
endif()

epaper_add_test(picture_test SOURCES tests/bmp_test.cpp tests/picture_test.cpp
                LIBRARIES epaper_device epaper_picture epaper_test_support PkgConfig::VIPS)
if(EPAPER_TESTS)
  target_compile_definitions(picture_test PRIVATE VIPS_LIBDIR="${VIPS_vips_LIBDIR}")
endif()
epaper_add_fuzzer(fuzz_bmp SOURCES tests/fuzz_bmp.cpp LIBRARIES epaper_picture)
