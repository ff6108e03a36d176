# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET lcms2 libjpeg libpng)
pkg_check_modules(VIPS REQUIRED IMPORTED_TARGET GLOBAL vips>=8.14 gmodule-no-export-2.0)
pkg_check_modules(SVG REQUIRED IMPORTED_TARGET librsvg-2.0>=2.52 libxml-2.0 zlib)
pkg_check_modules(PANGO REQUIRED IMPORTED_TARGET pangocairo>=1.44)
set(module_folder "epaper-${PROJECT_VERSION}")

# What the library and its modules share.
add_library(epaper_picture_base STATIC input.cpp limits.cpp)
target_include_directories(epaper_picture_base PUBLIC ..)
target_link_libraries(epaper_picture_base PUBLIC epaper_common epaper_frame)

# JPEG, PNG and BMP files, and the scaling of every picture.
add_library(epaper_picture STATIC bmp.cpp exif.cpp jpeg.cpp lattice.cpp module.cpp open.cpp
            picture.cpp pixel_art.cpp png_file.cpp preview.cpp profile.cpp resample.cpp text.cpp)
target_link_libraries(epaper_picture PUBLIC epaper_picture_base
                                     PRIVATE epaper PkgConfig::CODECS ${CMAKE_DL_LIBS})
set_source_files_properties(module.cpp PROPERTIES COMPILE_DEFINITIONS
                            MODULE_FOLDER="${module_folder}")
epaper_vectorise(resample.cpp)

add_library(epaper_vips STATIC formats/image.cpp)
target_link_libraries(epaper_vips PUBLIC epaper_picture_base PkgConfig::VIPS ${CMAKE_DL_LIBS})
# Its old names are macros, and one of them is Rect.
target_compile_definitions(epaper_vips PUBLIC VIPS_DISABLE_COMPAT)
set_target_properties(epaper_picture_base epaper_vips PROPERTIES POSITION_INDEPENDENT_CODE ON)

# A part that module.cpp loads when it is first needed.
function(add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  set(target epaper_${name}_module)
  add_library(${target} MODULE ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE epaper_picture_base ${arg_LIBRARIES})
  target_link_options(${target} PRIVATE LINKER:--as-needed
                      "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/module.map")
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY
                        "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${module_folder}")
  add_dependencies(epaper_picture ${target})
  install(TARGETS ${target} DESTINATION "${CMAKE_INSTALL_LIBDIR}/${module_folder}")
endfunction()
add_module(formats LIBRARIES epaper_vips PkgConfig::SVG
  SOURCES formats/colour.cpp formats/entry.cpp formats/svg.cpp formats/svg_links.cpp
          formats/vips.cpp)
add_module(text LIBRARIES PkgConfig::PANGO SOURCES text/glyphs.cpp text/plain.cpp text/typeset.cpp)

epaper_add_shared_library(epaper-picture DESCRIPTION "Picture files and text for libepaper"
  SOURCES api.cpp LIBRARIES epaper_picture REQUIRES epaper)
target_link_libraries(epaper_commands PUBLIC epaper-picture)

if(EPAPER_SANITIZE)
  target_sources(epaper_picture INTERFACE leak_check.cpp)
  target_sources(epaperctl PRIVATE leak_check.cpp)
endif()

epaper_add_test(picture_test
  SOURCES tests/bmp_test.cpp tests/looks_test.cpp tests/picture_test.cpp tests/svg_test.cpp
          tests/text_test.cpp
  LIBRARIES epaper_device epaper_picture epaper_test_support epaper_vips)
if(EPAPER_TESTS)
  target_compile_definitions(picture_test PRIVATE VIPS_LIBDIR="${VIPS_vips_LIBDIR}")
endif()
epaper_add_fuzzer(fuzz_bmp SOURCES tests/fuzz_bmp.cpp LIBRARIES epaper_picture)
