function(kiln_test_cases name)
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} run.py --kiln $<TARGET_FILE:kiln> ${ARGN}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()

if(KILN_SANITIZE)
  kiln_test_cases(cases_stressed --stress --one-in 17)
  kiln_test_cases(cases_promoted --stress --mode promote --one-in 41)
  kiln_test_cases(cases_built --stress --mode build --one-in 101)
  return()
endif()

if(CMAKE_CROSSCOMPILING)
  kiln_test_cases(cases)
  kiln_test_cases(cases_in_tiers --stress --mode compile --mode whole --one-in 10)
  kiln_test_cases(cases_built --mode build --one-in 40)
  kiln_emulate_tests()
  return()
endif()

kiln_test_cases(cases)
kiln_test_cases(cases_in_tiers --mode no-opt --mode compile --mode promote --mode restart --mode whole --one-in 5)
kiln_test_cases(cases_stressed --stress --mode run --mode promote --one-in 10)
kiln_test_cases(cases_built --mode build --one-in 40)
# An executable carries only the tables of locales that kiln thinks it needs, so each of these is worth building.
kiln_test_cases(cases_built_with_locales --mode build tweakflow/locales.cases)

add_test(NAME cases_cover_the_library COMMAND ${Python3_EXECUTABLE} -m unittest test_suite
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(cases_cover_the_library PROPERTIES ENVIRONMENT KILN=$<TARGET_FILE:kiln>)
