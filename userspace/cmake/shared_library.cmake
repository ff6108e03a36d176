# SPDX-License-Identifier: LGPL-2.1-or-later
# It changes only when a released function is removed or changes its meaning.
set(EPAPER_SOVERSION 1)

# epaper_guard_statics(TARGET): keeps fork() away from static tables that are being filled.
function(epaper_guard_statics name)
  target_sources(${name} PRIVATE "${PROJECT_SOURCE_DIR}/libepaper/api/static_guards.cpp")
  foreach(step acquire release abort)
    target_link_options(${name} PRIVATE LINKER:--wrap=__cxa_guard_${step})
  endforeach()
endfunction()

# epaper_add_shared_library(NAME DESCRIPTION text SOURCES file... LIBRARIES target... [REQUIRES name])
#
# A library that exports what NAME.map lists, installed with include/ and NAME.pc. REQUIRES is
# another such library, which its header includes.
function(epaper_add_shared_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "DESCRIPTION;REQUIRES" "SOURCES;LIBRARIES")
  set(map "${CMAKE_CURRENT_SOURCE_DIR}/${name}.map")
  add_library(${name} SHARED ${arg_SOURCES})
  target_include_directories(${name} PUBLIC include)
  target_link_libraries(${name} PUBLIC ${arg_REQUIRES} PRIVATE ${arg_LIBRARIES})
  target_link_options(${name} PRIVATE "LINKER:--version-script=${map}" LINKER:--as-needed)
  epaper_guard_statics(${name})
  # clang leaves the sanitizers' runtime to the program.
  if(NOT EPAPER_SANITIZE AND NOT EPAPER_FUZZ)
    target_link_options(${name} PRIVATE LINKER:--no-undefined)
  endif()
  set_target_properties(${name} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${EPAPER_SOVERSION}
                        LINK_DEPENDS "${map}")
  if(arg_REQUIRES)
    set_target_properties(${name} PROPERTIES INSTALL_RPATH "$ORIGIN")
  endif()

  install(TARGETS ${name})
  install(DIRECTORY include/ TYPE INCLUDE)
  configure_file("${PROJECT_SOURCE_DIR}/cmake/pkg_config.cmake.in" ${name}.pc.cmake @ONLY)
  install(SCRIPT "${CMAKE_CURRENT_BINARY_DIR}/${name}.pc.cmake")
endfunction()
