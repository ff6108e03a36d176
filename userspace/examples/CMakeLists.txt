# SPDX-License-Identifier: GPL-2.0-only
add_executable(epaper-clock clock.cpp)
target_link_libraries(epaper-clock PRIVATE PkgConfig::DRM)
