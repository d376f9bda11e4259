find_package(GTest REQUIRED)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_compile_options(unit_tests PRIVATE -O0)
target_link_libraries(unit_tests PRIVATE kiln-compiler GTest::gtest_main)
add_test(NAME unit COMMAND unit_tests)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME scripts COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/scripts/run.py --kiln $<TARGET_FILE:kiln>)
add_test(NAME random_tengo COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/random/compare.py tengo --kiln $<TARGET_FILE:kiln>)
add_test(NAME spec_command COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cli/test_spec.py)
set_tests_properties(spec_command PROPERTIES ENVIRONMENT KILN=$<TARGET_FILE:kiln>)
