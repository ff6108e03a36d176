# SPDX-License-Identifier: LGPL-2.1-or-later
find_package(PNG REQUIRED)

# What a test in the guest links: it talks to the server and holds no model.
add_library(epaper_sim_client STATIC
  base/hex.cpp base/picture.cpp base/png.cpp base/text.cpp
  spec/generated/insides.cpp spec/panel_model.cpp spec/setup.cpp
  guest/client.cpp guest/plug.cpp guest/protocol.cpp)
target_include_directories(epaper_sim_client PUBLIC . ../../tests/simbus)
target_link_libraries(epaper_sim_client PUBLIC epaper_common epaper_panels PRIVATE PNG::PNG)

add_library(epaper_sim_model STATIC
  board/board.cpp board/dc_port.cpp board/fault.cpp board/frame_port.cpp board/port.cpp
  board/report.cpp
  model/chip.cpp model/command_chip.cpp model/glass.cpp model/log.cpp model/plane_chip.cpp
  model/traits.cpp model/transcript.cpp model/waveform.cpp
  model/it8951/it8951.cpp model/it8951/memory.cpp
  model/packed/description.cpp model/packed/die.cpp model/packed/packed.cpp
  model/solomon/description.cpp model/solomon/lut.cpp model/solomon/scan.cpp
  model/solomon/solomon.cpp
  model/ultrachip/description.cpp model/ultrachip/lut.cpp model/ultrachip/registers.cpp
  model/ultrachip/ultrachip.cpp
  recording/diagnosis.cpp recording/frames.cpp recording/header.cpp recording/generated/voltages.cpp
  recording/recorder.cpp recording/recording.cpp recording/replay.cpp recording/voltages.cpp)
target_link_libraries(epaper_sim_model PUBLIC epaper_sim_client)
if(EPAPER_SANITIZE)
  # Unoptimised, the replays take minutes.
  target_compile_options(epaper_sim_model PRIVATE -O1)
endif()

add_executable(epaper-sim main.cpp guest/bus.cpp guest/server.cpp)
target_link_libraries(epaper-sim PRIVATE epaper_cli epaper_sim_model)

epaper_add_test(sim_test
  SOURCES tests/board_test.cpp tests/colour_test.cpp tests/it8951_test.cpp tests/model_test.cpp
          tests/recording_test.cpp tests/witness_test.cpp
  LIBRARIES epaper_sim_model)
epaper_add_fuzzer(fuzz_recording SOURCES fuzz/fuzz_recording.cpp LIBRARIES epaper_sim_model)
