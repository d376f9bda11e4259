find_package(GTest REQUIRED)

# In a cross build, tells the tests that this folder has so far how to run kiln and what it makes.
function(kiln_emulate_tests)
  if(CMAKE_CROSSCOMPILING)
    list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
    get_directory_property(tests TESTS)
    set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT "KILN_TEST_EMULATOR=${emulator}" CC=${CMAKE_C_COMPILER})
  endif()
endfunction()

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_compile_options(unit_tests PRIVATE -O0)
target_link_libraries(unit_tests PRIVATE kiln-compiler GTest::gtest_main)
set_source_files_properties(unit/runtime_symbols_test.cpp PROPERTIES COMPILE_DEFINITIONS
  KILN_INTERNAL_HEADERS="${PROJECT_SOURCE_DIR}/include/kiln/internal")
kiln_compile_by_folder(unit_tests)
add_test(NAME unit COMMAND unit_tests)

# Tests name Python by its path, since a cross build would run its target under the emulator.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
if(KILN_SANITIZE OR CMAKE_CROSSCOMPILING)
  set(fewer_modes --mode run --mode promote --mode whole --mode build)
  set(fewer_programs --count 20 --build-every 10)
endif()
add_test(NAME scripts COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/scripts/run.py
         --kiln $<TARGET_FILE:kiln> ${fewer_modes})
foreach(language tengo tf)
  add_test(NAME random_${language} COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/random/compare.py
           ${language} --kiln $<TARGET_FILE:kiln> ${fewer_programs})
endforeach()
kiln_emulate_tests()

add_subdirectory(cases)
add_subdirectory(embed)

# The tests of the command line meet kiln as a user does, so they need a machine that runs it.
if(CMAKE_CROSSCOMPILING)
  return()
endif()
add_subdirectory(structure)
add_test(NAME passes COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/passes/run.py --kiln $<TARGET_FILE:kiln>)
set(subjects tiers commands files imports process tools repl streams messages testing lsp)
# Sanitizers do not start in a capped address space, and an instrumented installation does not link as users do.
# Applications take too long to build with them.
if(NOT KILN_SANITIZE)
  list(APPEND subjects applications limits patterns tables install static manual)
endif()
foreach(subject IN LISTS subjects)
  add_test(NAME ${subject} COMMAND ${Python3_EXECUTABLE} -m unittest test_${subject}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(${subject} PROPERTIES ENVIRONMENT KILN=$<TARGET_FILE:kiln>)
endforeach()
add_test(NAME spec_command COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/cli/test_spec.py)
set_tests_properties(spec_command PROPERTIES ENVIRONMENT KILN=$<TARGET_FILE:kiln>)

# Always compiled, so that it keeps up with what it calls.
add_library(fuzz_targets OBJECT fuzz/fuzzer.cpp)
target_link_libraries(fuzz_targets PUBLIC kiln-compiler)
if(KILN_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
