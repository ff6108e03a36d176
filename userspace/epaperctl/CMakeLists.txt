# SPDX-License-Identifier: LGPL-2.1-or-later
add_library(epaper_commands STATIC
            commands/bug_report.cpp commands/clear.cpp commands/commands.cpp commands/console.cpp
            commands/diagnose.cpp commands/overlay.cpp commands/overlay_options.cpp
            commands/panel_names.cpp commands/panels.cpp commands/pattern.cpp commands/report.cpp
            commands/run.cpp commands/run_always.cpp commands/saved.cpp commands/verify.cpp
            commands/set.cpp commands/setup.cpp commands/setup_choices.cpp
            commands/setup_tables.cpp commands/show.cpp
            commands/status.cpp commands/target.cpp commands/text.cpp commands/waveform.cpp)
target_include_directories(epaper_commands PUBLIC .)
target_link_libraries(epaper_commands
                      PUBLIC epaper-picture epaper_cli epaper_options epaper_panels
                      PRIVATE epaper_overlay epaper_setup epaper_waveform)

add_executable(epaperctl main.cpp)
target_link_libraries(epaperctl PRIVATE epaper_commands)
file(RELATIVE_PATH libraries "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(epaperctl PROPERTIES INSTALL_RPATH "$ORIGIN/${libraries}")

# "epaperctl run" finds the Python package from its own place, in the build folder too.
get_filename_component(python "${EPAPER_PYTHON_DIR}" ABSOLUTE BASE_DIR "${CMAKE_INSTALL_PREFIX}")
file(RELATIVE_PATH python "${CMAKE_INSTALL_FULL_BINDIR}" "${python}")
target_compile_definitions(epaper_commands PRIVATE EPAPER_PYTHON_DIR="${python}")
if(EPAPER_PYTHON_DIR)
  file(MAKE_DIRECTORY "${EPAPER_BIN_DIR}/${python}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/python/epaper_drm"
       "${EPAPER_BIN_DIR}/${python}/epaper_drm" SYMBOLIC)
  install(DIRECTORY ../python/epaper_drm DESTINATION "${EPAPER_PYTHON_DIR}"
          PATTERN __pycache__ EXCLUDE)
endif()

install(TARGETS epaperctl)
install(FILES epaperctl.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES epaperctl.bash RENAME epaperctl
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

if(EPAPER_PICTURE_TESTS)
  epaper_add_test(epaperctl_test
    SOURCES tests/command_test.cpp tests/device_test.cpp tests/panels_test.cpp
            tests/waveform_test.cpp
    LIBRARIES epaper_commands epaper_device epaper_picture epaper_setup
              epaper_test_support epaper_vips)
  add_dependencies(epaperctl_test epaperctl)
  target_compile_definitions(epaperctl_test PRIVATE EPAPERCTL="$<TARGET_FILE:epaperctl>"
                             SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
endif()
