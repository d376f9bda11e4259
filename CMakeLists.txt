cmake_minimum_required(VERSION 3.20)
project(kiln VERSION 0.1.0 LANGUAGES C CXX)

string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" KILN_IS_TOP_LEVEL)
option(KILN_TESTS "Build the tests" ${KILN_IS_TOP_LEVEL})

include(GNUInstallDirs)
if(NOT KILN_IS_TOP_LEVEL)
  include(cmake/subproject_settings.cmake)
endif()
include(cmake/compiler_flags.cmake)
include(cmake/compile_by_folder.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed_files.cmake)
include(cmake/link_flags.cmake)
include(cmake/standard_headers.cmake)
include(cmake/tables.cmake)

# The runtime and the standard libraries: all that a compiled script links.
file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.cpp lib/*.cpp)
kiln_generate_tables(table_sources)
add_library(kiln-runtime STATIC ${runtime_sources} ${table_sources})
target_include_directories(kiln-runtime PUBLIC . include)
target_include_directories(kiln-runtime SYSTEM PUBLIC ${KILN_RUNTIME_INCLUDES})
target_link_libraries(kiln-runtime PUBLIC ${KILN_RUNTIME_FLAGS} m)

file(GLOB_RECURSE compiler_sources CONFIGURE_DEPENDS compiler/*.cpp compiler/*.c)
list(FILTER compiler_sources EXCLUDE REGEX "/compiler/cli/")
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     include/kiln/internal/*.h lib/*.tengo lib/*.tf)
kiln_embed_files(embedded_files.cpp embedded_file ${embedded})
kiln_embed_files(embedded_descriptions.cpp embedded_descriptions lib/tengo/descriptions.txt lib/tweakflow/descriptions.txt)
add_library(kiln-compiler STATIC ${compiler_sources} ${PROJECT_BINARY_DIR}/embedded_files.cpp
            ${PROJECT_BINARY_DIR}/embedded_descriptions.cpp)
kiln_define_link_flags(compiler/backend/library.cpp compiler/backend/system_compiler.cpp)
set_source_files_properties(compiler/embed/compiler.cpp PROPERTIES COMPILE_DEFINITIONS
  KILN_VERSION="${PROJECT_VERSION}")
set_source_files_properties(compiler/backend/in_memory.cpp PROPERTIES INCLUDE_DIRECTORIES ${KILN_TCC_INCLUDES})
target_link_libraries(kiln-compiler PUBLIC kiln-runtime ${KILN_TCC_FLAGS})

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS compiler/cli/*.cpp)
add_executable(kiln ${cli_sources})
target_compile_definitions(kiln PRIVATE KILN_VERSION="${PROJECT_VERSION}")
target_include_directories(kiln SYSTEM PRIVATE ${KILN_BOOST_INCLUDES} ${KILN_EDIT_INCLUDES})
target_link_libraries(kiln PRIVATE kiln-compiler ${KILN_BOOST_FLAGS} ${KILN_EDIT_FLAGS} nlohmann_json::nlohmann_json)
target_link_options(kiln PRIVATE ${KILN_STDCXX_OPTIONS})
# Relocating its tables would take a fifth of the time of a short run.
target_link_options(kiln PRIVATE -no-pie)
# What `kiln run -O` loads takes the runtime from the binary.
target_link_options(kiln PRIVATE LINKER:--export-dynamic-symbol=kl_*)

kiln_compile_by_folder(kiln-runtime kiln-compiler kiln)
kiln_precompile_standard_headers(kiln-runtime kiln-compiler kiln)

include(cmake/shared_library.cmake)

# pkg-config splits its flags as a shell would.
string(REGEX REPLACE "[ '#]" "\\\\\\0" KILN_PC_LIBDIR "${PROJECT_BINARY_DIR}")
string(REGEX REPLACE "[ '#]" "\\\\\\0" KILN_PC_INCLUDEDIR "${PROJECT_SOURCE_DIR}/include")
configure_file(cmake/kiln-runtime.pc.in kiln-runtime.pc @ONLY)
configure_file(cmake/kiln.pc.in kiln.pc @ONLY)
configure_file(cmake/kiln-shared.pc.in kiln-shared.pc @ONLY)

if(KILN_IS_TOP_LEVEL)
  include(cmake/install.cmake)
else()
  include(cmake/subproject.cmake)
endif()

if(KILN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
