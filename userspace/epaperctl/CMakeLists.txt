# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(VIPS REQUIRED IMPORTED_TARGET GLOBAL vips>=8.14 gmodule-no-export-2.0)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(epaper_commands STATIC cli/complete.cpp cli/parser.cpp
            commands/clear.cpp commands/commands.cpp commands/console.cpp commands/diagnose.cpp
            commands/overlay.cpp commands/panels.cpp commands/pattern.cpp commands/report.cpp
            commands/set.cpp commands/show.cpp commands/status.cpp commands/target.cpp
            commands/text.cpp commands/waveform.cpp)
target_include_directories(epaper_commands PUBLIC .)
target_link_libraries(epaper_commands
                      PUBLIC epaper_device epaper_panels
                      PRIVATE epaper_overlay epaper_picture epaper_waveform CLI11::CLI11
                              nlohmann_json::nlohmann_json)
# These two run once and are mostly templates: optimising them would only slow the build.
set_source_files_properties(cli/parser.cpp commands/report.cpp PROPERTIES COMPILE_OPTIONS
                            -O0)

add_executable(epaperctl main.cpp)
target_compile_definitions(epaperctl PRIVATE EPAPER_VERSION="${PROJECT_VERSION}")
target_link_libraries(epaperctl PRIVATE epaper_commands)

install(TARGETS epaperctl)
install(FILES epaperctl.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES epaperctl.bash RENAME epaperctl
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

epaper_add_test(epaperctl_test
  SOURCES tests/command_test.cpp tests/device_test.cpp
  LIBRARIES epaper_commands epaper_picture epaper_test_support PkgConfig::VIPS)
if(EPAPER_TESTS)
  add_dependencies(epaperctl_test epaperctl)
  target_compile_definitions(epaperctl_test PRIVATE EPAPERCTL="$<TARGET_FILE:epaperctl>"
                             SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
endif()
