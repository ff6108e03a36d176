# SPDX-License-Identifier: LGPL-2.1-or-later
add_executable(epaper-clock clock.cpp)
target_link_libraries(epaper-clock PRIVATE PkgConfig::DRM)
# It is not installed, and only the tests run it.
if(NOT EPAPER_TESTS)
  set_target_properties(epaper-clock PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
