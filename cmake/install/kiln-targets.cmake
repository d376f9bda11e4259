# Targets that are made from scripts. They are rebuilt when the script, one of its imports or kiln changes.
cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# Runs `kiln COMMAND OPTIONS... SCRIPT` in the current source folder. The first output is the depfile's target.
function(_kiln_translate target script)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" "ARGUMENTS;OUTPUTS")
  if(NOT CMAKE_C_COMPILER_LOADED)
    message(FATAL_ERROR "${target} needs the language C: add it to project() or call enable_language(C).")
  endif()
  get_filename_component(script "${script}" ABSOLUTE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.kiln")
  add_custom_command(OUTPUT ${given_OUTPUTS}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND kiln::cli ${given_ARGUMENTS} --depfile "${folder}/imports.d" "${script}"
    DEPENDS "${script}" kiln::cli
    DEPFILE "${folder}/imports.d"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Translating ${script} with kiln"
    VERBATIM)
endfunction()

# kiln_add_executable(<target> <script> [OPTIONS <options of kiln emit>...])
function(kiln_add_executable target script)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" OPTIONS)
  if(given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "kiln_add_executable takes one script, and finds its imports itself.")
  endif()
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${target}.kiln/${target}.c")
  _kiln_translate(${target} "${script}" ARGUMENTS emit ${given_OPTIONS} -o "${source}" OUTPUTS "${source}")
  add_executable(${target} "${source}")
  # A project without a build type would get a script that is slower than `kiln run`.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2>)
  target_link_libraries(${target} PRIVATE kiln::runtime)
endfunction()

# kiln_add_library(<target> <script> [STATIC | SHARED] [NAME <name>] [OPTIONS <options of kiln lib>...])
function(kiln_add_library target script)
  cmake_parse_arguments(PARSE_ARGV 2 given "STATIC;SHARED" NAME OPTIONS)
  if(given_UNPARSED_ARGUMENTS OR (given_STATIC AND given_SHARED))
    message(FATAL_ERROR "usage: kiln_add_library(TARGET SCRIPT [STATIC|SHARED] [NAME NAME] [OPTIONS ...])")
  endif()
  if(NOT given_NAME)
    string(MAKE_C_IDENTIFIER ${target} given_NAME)
  endif()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.kiln")
  set(library "${folder}/lib${given_NAME}.a")
  set(dependencies kiln::kiln)
  if(given_SHARED)
    set(library "${folder}/lib${given_NAME}.so")
    set(dependencies "")
  endif()
  set(outputs "${folder}/${given_NAME}.h" "${library}")
  _kiln_translate(${target} "${script}" ARGUMENTS lib ${given_OPTIONS} --name ${given_NAME} -o "${folder}" OUTPUTS ${outputs})
  add_library(${target} INTERFACE ${outputs})
  target_include_directories(${target} INTERFACE "${folder}")
  target_link_libraries(${target} INTERFACE "${library}" ${dependencies})
endfunction()

cmake_policy(POP)
