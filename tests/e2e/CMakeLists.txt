# SPDX-License-Identifier: GPL-2.0-only
# Programs that run in the guest (scripts/vm), so ctest does not know them.
if(EPAPER_SANITIZE OR EPAPER_FUZZ)
  return()
endif()
find_package(nlohmann_json REQUIRED)
set(CMAKE_UNITY_BUILD ON)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(epaper_e2e_support STATIC ${support})
target_include_directories(epaper_e2e_support PUBLIC .)
target_link_libraries(epaper_e2e_support
                      PUBLIC epaper_device epaper_sim_client epaper_waveform GTest::gtest
                      PRIVATE nlohmann_json::nlohmann_json)

# The emulator spends its time on pixels, which only the support library touches. The tests
# themselves are macros and waiting, and build several times faster unoptimised.
file(GLOB tests CONFIGURE_DEPENDS cases/*.cpp)
add_executable(epaper-e2e main.cpp ${tests})
target_compile_options(epaper-e2e PRIVATE -O0)
target_link_libraries(epaper-e2e PRIVATE epaper_e2e_support)

add_executable(epaper-e2e-shutdown shutdown.cpp)
target_compile_options(epaper-e2e-shutdown PRIVATE -O0)
target_link_libraries(epaper-e2e-shutdown PRIVATE epaper_e2e_support GTest::gtest_main)

add_executable(epaper-bench ../../bench/panels.cpp)
target_link_libraries(epaper-bench PRIVATE epaper_e2e_support)

add_executable(epaper-bench-start ../../bench/start.cpp)
target_link_libraries(epaper-bench-start PRIVATE epaper_e2e_support)
