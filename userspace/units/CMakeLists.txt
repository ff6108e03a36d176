# SPDX-License-Identifier: LGPL-2.1-or-later
install(DIRECTORY scripts/ DESTINATION "${CMAKE_INSTALL_DATADIR}/epaper" USE_SOURCE_PERMISSIONS)
# Not into /etc, where they would replace the user's. A package puts them there.
install(DIRECTORY settings DESTINATION "${CMAKE_INSTALL_DATADIR}/epaper")

# The units name the prefix, which "cmake --install" may still change.
install(CODE "set(data [[${CMAKE_INSTALL_DATADIR}]])\nset(bin [[${CMAKE_INSTALL_BINDIR}]])")
install(SCRIPT install_units.cmake)
