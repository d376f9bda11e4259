cmake_minimum_required(VERSION 3.20)
project(kiln VERSION 0.1.0 LANGUAGES C CXX)

option(KILN_TESTS "Build the tests" ON)

include(cmake/compiler_flags.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed_files.cmake)

# The runtime and the standard libraries: all that a compiled script links.
file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.cpp lib/*.cpp)
add_library(kiln-runtime STATIC ${runtime_sources})
target_include_directories(kiln-runtime PUBLIC . include)
target_link_libraries(kiln-runtime PUBLIC ${KILN_RUNTIME_DEPENDENCIES} m)

file(GLOB_RECURSE compiler_sources CONFIGURE_DEPENDS compiler/*.cpp)
list(FILTER compiler_sources EXCLUDE REGEX "/compiler/cli/")
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     include/kiln/internal/*.h lib/*.tengo lib/*.tf)
kiln_embed_files(embedded_files.cpp ${embedded})
add_library(kiln-compiler STATIC ${compiler_sources} ${PROJECT_BINARY_DIR}/embedded_files.cpp)
target_link_libraries(kiln-compiler PUBLIC kiln-runtime ${KILN_TCC})

if(KILN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
