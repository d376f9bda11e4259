# Hosts are built as C99, as users build theirs.
function(kiln_add_host name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_compile_options(${name} PRIVATE -pedantic)
  target_link_libraries(${name} PRIVATE kiln-compiler)
endfunction()

file(GLOB test_sources CONFIGURE_DEPENDS *.c)
kiln_add_host(embed_tests ${test_sources})
target_compile_definitions(embed_tests PRIVATE _GNU_SOURCE)
foreach(group values calls types limits sheets threads rounds compiling contexts surroundings)
  add_test(NAME embed_${group} COMMAND embed_tests ${group})
endforeach()
# Among the longest under sanitizers, so it starts early.
set_tests_properties(embed_rounds PROPERTIES COST 1)
add_test(NAME embed_stressed COMMAND embed_tests values calls types sheets contexts)
set_tests_properties(embed_stressed PROPERTIES ENVIRONMENT KILN_STRESS_COLLECTOR=1)
foreach(tier compile promote)
  add_test(NAME embed_tier_${tier} COMMAND embed_tests values calls types limits sheets threads contexts)
  set_tests_properties(embed_tier_${tier} PROPERTIES ENVIRONMENT KILN_TIER=${tier})
endforeach()

# A decimal comma and translated messages; and letters whose cases are not ASCII's. Everything goes through libtcc.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
foreach(locale de_DE.UTF-8 tr_TR.ISO-8859-9)
  string(REPLACE "." ";-f;" definition ${locale})
  add_test(NAME make_${locale} COMMAND localedef -i ${definition} ${locales}/${locale})
  add_test(NAME embed_${locale} COMMAND embed_tests values calls types sheets surroundings)
  set_tests_properties(make_${locale} PROPERTIES FIXTURES_SETUP ${locale})
  set_tests_properties(embed_${locale} PROPERTIES FIXTURES_REQUIRED ${locale}
                       ENVIRONMENT "LOCPATH=${locales};LC_ALL=${locale};KILN_TIER=whole")
endforeach()

add_custom_target(embed_hosts DEPENDS embed_tests)
set(examples string_array derived sheet)
# Its time limit of 50 ms is too short for an emulator.
if(NOT CMAKE_CROSSCOMPILING)
  list(APPEND examples rules)
endif()
foreach(example IN LISTS examples)
  set(source ${PROJECT_SOURCE_DIR}/examples/embed/${example}.c)
  kiln_add_host(example_${example} ${source})
  add_dependencies(embed_hosts example_${example})
  add_test(NAME embed_example_${example}
           COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/expect.py ${source}
                   ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:example_${example}>)
endforeach()

# These link and load the runtime as a user would, which an instrumented one cannot do. Nor do the sanitizers' own
# locks survive a fork, or an emulator's.
if(NOT KILN_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME embed_forks COMMAND embed_tests forks)
  add_test(NAME embed_libraries COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/libraries.py ${PROJECT_BINARY_DIR})
endif()
