add_test(NAME layers COMMAND ${Python3_EXECUTABLE} -m unittest test_layers WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})

# Sanitizers refer to every variable, so there the linker drops none.
if(NOT KILN_SANITIZE)
  add_executable(whole_compiler whole_compiler.cpp)
  target_link_libraries(whole_compiler PRIVATE kiln-compiler)
  add_test(NAME natives COMMAND ${Python3_EXECUTABLE} -m unittest test_natives
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(natives PROPERTIES ENVIRONMENT
                       "KILN_RUNTIME=$<TARGET_FILE:kiln-runtime>;KILN_LINKED=$<TARGET_FILE:whole_compiler>")
endif()
