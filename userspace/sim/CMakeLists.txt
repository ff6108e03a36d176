# SPDX-License-Identifier: GPL-2.0-only
cmake_minimum_required(VERSION 3.22)

# On its own, this folder cross-builds with no library for the target but libpng.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  project(epaper-sim LANGUAGES CXX)
  set(CMAKE_CXX_STANDARD 20)
  add_library(fmt::fmt INTERFACE IMPORTED)
  target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
  function(epaper_add_test)
  endfunction()
  function(epaper_add_fuzzer)
  endfunction()
  add_subdirectory(../common common)
  add_subdirectory(../panels panels)
endif()

find_package(PNG REQUIRED)

# What a test in the guest links: it talks to the server and holds no model.
add_library(epaper_sim_client STATIC
  board/setup.cpp guest/client.cpp guest/plug.cpp guest/protocol.cpp
  model/picture.cpp recording/png.cpp recording/text.cpp)
target_include_directories(epaper_sim_client PUBLIC . ../../tests/simbus)
target_link_libraries(epaper_sim_client PUBLIC epaper_common epaper_panels PRIVATE PNG::PNG)

add_library(epaper_sim_model STATIC
  board/board.cpp board/fault.cpp board/report.cpp
  model/chip.cpp model/glass.cpp model/log.cpp model/plane_chip.cpp model/traits.cpp
  model/transcript.cpp model/waveform.cpp
  model/packed/description.cpp model/packed/die.cpp model/packed/packed.cpp
  model/solomon/description.cpp model/solomon/lut.cpp model/solomon/scan.cpp
  model/solomon/solomon.cpp
  model/ultrachip/description.cpp model/ultrachip/lut.cpp model/ultrachip/ultrachip.cpp
  recording/diagnosis.cpp recording/header.cpp recording/hex.cpp recording/recorder.cpp
  recording/recording.cpp recording/replay.cpp)
target_link_libraries(epaper_sim_model PUBLIC epaper_sim_client)

add_executable(epaper-sim main.cpp guest/bus.cpp guest/server.cpp)
target_link_libraries(epaper-sim PRIVATE epaper_cli epaper_sim_model)

epaper_add_test(sim_test
  SOURCES tests/board_test.cpp tests/colour_test.cpp tests/model_test.cpp
          tests/recording_test.cpp tests/witness_test.cpp
  LIBRARIES epaper_sim_model)
epaper_add_fuzzer(fuzz_recording SOURCES fuzz/fuzz_recording.cpp LIBRARIES epaper_sim_model)
