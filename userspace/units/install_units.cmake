# SPDX-License-Identifier: LGPL-2.1-or-later
cmake_path(ABSOLUTE_PATH data BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
cmake_path(ABSOLUTE_PATH bin BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
# systemd would expand a bare %.
string(REPLACE % %% SCRIPTS "${data}/epaper")
string(REPLACE % %% BIN "${bin}")

function(install_unit template name)
  set(unit "${CMAKE_INSTALL_PREFIX}/lib/systemd/system/${name}")
  message(STATUS "Installing: $ENV{DESTDIR}${unit}")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/systemd/${template}" "$ENV{DESTDIR}${unit}" @ONLY
                 NO_SOURCE_PERMISSIONS)
  set(CMAKE_INSTALL_MANIFEST_FILES ${CMAKE_INSTALL_MANIFEST_FILES} "${unit}" PARENT_SCOPE)
endfunction()

foreach(name epaper-console.service epaper-folder@.service epaper-kiosk@.service)
  install_unit(${name} ${name})
endforeach()
set(SOURCE url)
set(WHAT "the picture at a URL")
install_unit(epaper-network.service.in epaper-url.service)
set(SOURCE page)
set(WHAT "a web page")
install_unit(epaper-network.service.in epaper-page.service)
