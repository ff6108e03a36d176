# SPDX-License-Identifier: LGPL-2.1-or-later
# EPAPER_QUICK_BUILD: for a build on the board, where the compiler is the longest wait. The targets
# that decode, scale and dither are left as they are.

# These targets take FLAGS, and share one compilation of the usual headers, which GCC allows only
# for equal flags.
function(hasten first)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FLAGS;HEADERS")
  target_precompile_headers(${first} PRIVATE <algorithm> <array> <cmath> <functional> <map> <memory>
                            <optional> <span> <string> <vector> ${arg_HEADERS})
  foreach(target ${arg_UNPARSED_ARGUMENTS})
    target_precompile_headers(${target} REUSE_FROM ${first})
  endforeach()
  foreach(target ${first} ${arg_UNPARSED_ARGUMENTS})
    target_compile_options(${target} PRIVATE -w -ftrack-macro-expansion=0 ${arg_FLAGS})
  endforeach()
endfunction()

hasten(epaper_cli epaper_commands epaper_overlay epaper_setup epaper_waveform
       FLAGS -O0 -U_FORTIFY_SOURCE HEADERS <filesystem> <fmt/format.h>)
hasten(epaper_panels epaper epaper-picture epaper_common epaper_device epaper_options
       epaper_picture_base FLAGS -O1)
# Their libraries do the work.
foreach(target epaper-svg epaper-vips epaper_text_module)
  if(TARGET ${target})
    target_compile_options(${target} PRIVATE -O1)
  endif()
endforeach()
