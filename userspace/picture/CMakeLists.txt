# SPDX-License-Identifier: LGPL-2.1-or-later
pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET lcms2 libjpeg libpng zlib)
set(parts_folder "epaper-${PROJECT_VERSION}")

# What the library and all its parts share.
add_library(epaper_picture_base STATIC exif.cpp helper/channel.cpp input.cpp limits.cpp)
target_include_directories(epaper_picture_base PUBLIC ..)
target_link_libraries(epaper_picture_base PUBLIC epaper_common epaper_frame)

# From a file to pixels of a chosen size. epaper-svg needs that too, for a drawing's pictures.
add_library(epaper_decoders OBJECT bmp.cpp helper/client.cpp helper/process.cpp jpeg.cpp
            jpeg_padding.cpp open.cpp parts.cpp png_file.cpp profile.cpp resample.cpp svg_text.cpp
            web.cpp)
target_link_libraries(epaper_decoders PUBLIC epaper_picture_base PkgConfig::CODECS)
epaper_vectorise(epaper_decoders)

add_library(epaper_picture STATIC apart.cpp folder.cpp lattice.cpp layout.cpp parts_folder.cpp
            picture.cpp pixel_art.cpp pixels.cpp preview.cpp text.cpp)
target_link_libraries(epaper_picture PUBLIC epaper_picture_base
                                     PRIVATE epaper epaper_decoders ${CMAKE_DL_LIBS})
target_include_directories(epaper_picture PRIVATE include)
target_compile_definitions(epaper_picture PRIVATE PARTS_FOLDER="${parts_folder}")
set_target_properties(epaper_picture_base epaper_decoders epaper_picture PROPERTIES
                      POSITION_INDEPENDENT_CODE ON)

epaper_add_shared_library(epaper-picture DESCRIPTION "Picture files and text for libepaper"
  SOURCES api.cpp LIBRARIES epaper_options epaper_picture REQUIRES epaper)

# Makes a target one of the optional parts that parts.h names.
function(make_part target)
  set(folder "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${parts_folder}")
  target_link_libraries(${target} PRIVATE epaper_picture_base ${ARGN})
  target_link_options(${target} PRIVATE LINKER:--as-needed)
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${folder}"
                        RUNTIME_OUTPUT_DIRECTORY "${folder}")
  add_dependencies(epaper_picture ${target})
  install(TARGETS ${target} DESTINATION "${CMAKE_INSTALL_LIBDIR}/${parts_folder}")
endfunction()

if(EPAPER_TEXT)
  pkg_check_modules(PANGO REQUIRED IMPORTED_TARGET pangocairo>=1.44)
  add_library(epaper_text_module MODULE text/glyphs.cpp text/plain.cpp text/typeset.cpp)
  target_link_options(epaper_text_module PRIVATE
                      "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/text.map")
  set_target_properties(epaper_text_module PROPERTIES PREFIX "" OUTPUT_NAME text)
  make_part(epaper_text_module PkgConfig::PANGO)
endif()

if(EPAPER_SVG)
  pkg_check_modules(SVG REQUIRED IMPORTED_TARGET librsvg-2.0>=2.52 libxml-2.0)
  add_executable(epaper-svg helper/server.cpp svg/drawing.cpp svg/inset.cpp svg/links.cpp)
  make_part(epaper-svg epaper_decoders PkgConfig::SVG)
endif()

if(EPAPER_VIPS)
  pkg_check_modules(VIPS REQUIRED IMPORTED_TARGET GLOBAL vips>=8.14 gmodule-no-export-2.0)
  add_library(epaper_vips STATIC formats/image.cpp)
  target_link_libraries(epaper_vips PUBLIC epaper_picture_base PkgConfig::VIPS ${CMAKE_DL_LIBS})
  # Its old names are macros, and one of them is Rect.
  target_compile_definitions(epaper_vips PUBLIC VIPS_DISABLE_COMPAT)
  add_executable(epaper-vips formats/colour.cpp formats/vips.cpp helper/server.cpp)
  make_part(epaper-vips epaper_vips)
endif()

if(EPAPER_SANITIZE)
  target_sources(epaper_picture INTERFACE leak_check.cpp)
  target_sources(epaperctl PRIVATE leak_check.cpp)
endif()

if(EPAPER_TESTS AND NOT EPAPER_SANITIZE AND NOT EPAPER_FUZZ)
  add_executable(epaper-bench-memory ../../bench/memory.cpp)
  target_link_libraries(epaper-bench-memory PRIVATE epaper-picture)
endif()

if(EPAPER_PICTURE_TESTS)
  epaper_add_test(picture_test
    SOURCES tests/bmp_test.cpp tests/helper_test.cpp tests/looks_test.cpp tests/picture_test.cpp
            tests/svg_test.cpp tests/text_test.cpp
    LIBRARIES epaper_device epaper_picture epaper_test_support epaper_vips PkgConfig::CODECS)
  add_dependencies(picture_test epaperctl)
  target_compile_definitions(picture_test PRIVATE VIPS_LIBDIR="${VIPS_vips_LIBDIR}"
                             EPAPERCTL="$<TARGET_FILE:epaperctl>")
endif()
epaper_add_fuzzer(fuzz_bmp SOURCES tests/fuzz_bmp.cpp LIBRARIES epaper_picture)
epaper_add_fuzzer(fuzz_exif SOURCES tests/fuzz_exif.cpp LIBRARIES epaper_picture_base)
epaper_add_fuzzer(fuzz_photo SOURCES tests/fuzz_photo.cpp LIBRARIES epaper_picture)
if(EPAPER_FUZZ AND EPAPER_TEXT)
  epaper_add_fuzzer(fuzz_text SOURCES tests/fuzz_text.cpp leak_check.cpp LIBRARIES epaper_picture)
endif()
if(EPAPER_FUZZ AND EPAPER_SVG)
  epaper_add_fuzzer(fuzz_svg_links SOURCES tests/fuzz_svg_links.cpp svg/links.cpp
                    LIBRARIES epaper_picture PkgConfig::SVG)
  target_compile_definitions(fuzz_svg_links PRIVATE
                             CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/tests/corpus/svg_links")
endif()
