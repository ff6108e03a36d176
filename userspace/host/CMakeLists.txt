# SPDX-License-Identifier: LGPL-2.1-or-later
# An epaperctl with only the command "overlay", for the computer that builds an image. It is a
# project of its own and needs only fmt's headers, since Buildroot cannot build the others for it.
cmake_minimum_required(VERSION 3.22)
project(epaper-host LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

find_path(FMT_INCLUDE_DIR fmt/format.h REQUIRED)
add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE "${FMT_INCLUDE_DIR}")
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

# The libraries' folders declare their tests with this.
function(epaper_add_test)
endfunction()
foreach(library common panels overlay)
  add_subdirectory(../${library} ${library} EXCLUDE_FROM_ALL)
endforeach()

add_executable(epaperctl main.cpp ../epaperctl/commands/overlay.cpp
               ../epaperctl/commands/overlay_options.cpp ../epaperctl/commands/panel_names.cpp)
target_include_directories(epaperctl PRIVATE ../epaperctl)
target_link_libraries(epaperctl PRIVATE epaper_cli epaper_overlay)
install(TARGETS epaperctl)
