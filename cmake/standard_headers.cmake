# Reading the standard headers is a third of the time that a file takes to compile, so they are read once. Instrumented
# builds save the same time by compiling a folder as one unit.
function(kiln_precompile_standard_headers)
  if(KILN_SANITIZE)
    return()
  endif()
  foreach(header algorithm array atomic cmath deque functional map memory optional span string unordered_map vector)
    list(APPEND headers "$<$<COMPILE_LANGUAGE:CXX>:<${header}$<ANGLE-R>>")
  endforeach()
  foreach(target IN LISTS ARGN)
    target_precompile_headers(${target} PRIVATE ${headers})
    # Once they are precompiled, gcc 12 no longer knows them for system headers, and finds false faults in std::string.
    target_compile_options(${target} PRIVATE
                           "$<$<CXX_COMPILER_ID:GNU>:-Wno-array-bounds;-Wno-stringop-overflow;-Wno-stringop-overread>")
  endforeach()
endfunction()
