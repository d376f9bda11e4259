# Instrumented builds, and clang-tidy with them, take each folder as one unit, which saves reading the standard headers
# for every file. So the files of a folder must not reuse each other's local names. The usual build goes file by file,
# which lets an executable link only what its script reaches.
function(kiln_compile_by_folder)
  if(NOT KILN_SANITIZE)
    return()
  endif()
  foreach(target IN LISTS ARGN)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
      # `using enum` at the top of a file would reach those that follow.
      if(source MATCHES "^${PROJECT_BINARY_DIR}/|/tweakflow/(parse/lexer|.*_primitives)[.]cpp$")
        continue()
      endif()
      cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE path)
      cmake_path(GET path PARENT_PATH folder)
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endforeach()
endfunction()
