# SPDX-License-Identifier: LGPL-2.1-or-later
pkg_check_modules(DIGESTS REQUIRED IMPORTED_TARGET libmd zlib)

add_library(epaper_waveform STATIC
  assemble.cpp check.cpp describe.cpp digest.cpp duration.cpp file.cpp format.cpp import.cpp lut.cpp
  recipe.cpp search.cpp text.cpp tokens.cpp voltages.cpp formats/solomon.cpp formats/ultrachip.cpp
  generated/recipes.cpp)
target_link_libraries(epaper_waveform PUBLIC epaper_common epaper_panels PRIVATE PkgConfig::DIGESTS)

epaper_add_test(waveform_test SOURCES tests/file_test.cpp tests/import_test.cpp tests/text_test.cpp
                LIBRARIES epaper_waveform)
epaper_add_fuzzer(fuzz_waveform_text SOURCES fuzz/text.cpp LIBRARIES epaper_waveform)
epaper_add_fuzzer(fuzz_waveform_file SOURCES fuzz/file.cpp LIBRARIES epaper_waveform)
