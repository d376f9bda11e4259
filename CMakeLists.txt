cmake_minimum_required(VERSION 3.20)
project(kiln VERSION 0.1.0 LANGUAGES C CXX)

option(KILN_TESTS "Build the tests" ON)

include(cmake/compiler_flags.cmake)
include(cmake/compile_by_folder.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed_files.cmake)
include(cmake/standard_headers.cmake)
include(cmake/tables.cmake)
include(GNUInstallDirs)

# How generated C is built, by `kiln build` and through pkg-config. Archives add only what a script reaches.
set(KILN_C_FLAGS "-ffp-contract=off -fno-math-errno")
string(JOIN " " KILN_LINK_FLAGS
       -Wl,--start-group -l:libkiln-runtime.a -l:libkiln-compiler.a -Wl,--end-group
       -l:libtcc.a -l:libre2.a -l:libutf8proc.a -l:libpcre2-8.a -l:libgmp.a -l:libstdc++.a
       -static-libgcc -lm)
# cgo refuses the flag that drops unreached sections, so hosts of kiln.pc go without.
set(KILN_HOST_LINK_FLAGS "${KILN_LINK_FLAGS}")
string(APPEND KILN_LINK_FLAGS " -Wl,--gc-sections")
file(RELATIVE_PATH libraries_from_binary ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})

# The runtime and the standard libraries: all that a compiled script links.
file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.cpp lib/*.cpp)
kiln_generate_tables(table_sources)
add_library(kiln-runtime STATIC ${runtime_sources} ${table_sources})
target_include_directories(kiln-runtime PUBLIC . include)
target_link_libraries(kiln-runtime PUBLIC ${KILN_RUNTIME_DEPENDENCIES} m)

file(GLOB_RECURSE compiler_sources CONFIGURE_DEPENDS compiler/*.cpp compiler/*.c)
list(FILTER compiler_sources EXCLUDE REGEX "/compiler/cli/")
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     include/kiln/internal/*.h lib/*.tengo lib/*.tf)
kiln_embed_files(embedded_files.cpp embedded_file ${embedded})
kiln_embed_files(embedded_descriptions.cpp embedded_descriptions lib/tengo/descriptions.txt lib/tweakflow/descriptions.txt)
add_library(kiln-compiler STATIC ${compiler_sources} ${PROJECT_BINARY_DIR}/embedded_files.cpp
            ${PROJECT_BINARY_DIR}/embedded_descriptions.cpp)
set_source_files_properties(compiler/backend/system_compiler.cpp PROPERTIES COMPILE_DEFINITIONS
  "KILN_C_FLAGS=\"${KILN_C_FLAGS}\";KILN_LINK_FLAGS=\"${KILN_LINK_FLAGS}\";KILN_LIBRARIES_FROM_BINARY=\"${libraries_from_binary}\"")
set_source_files_properties(compiler/embed/compiler.cpp PROPERTIES COMPILE_DEFINITIONS
  KILN_VERSION="${PROJECT_VERSION}")
target_link_libraries(kiln-compiler PUBLIC kiln-runtime ${KILN_TCC})

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS compiler/cli/*.cpp)
add_executable(kiln ${cli_sources})
target_compile_definitions(kiln PRIVATE KILN_VERSION="${PROJECT_VERSION}")
target_link_libraries(kiln PRIVATE kiln-compiler ${KILN_PROGRAM_OPTIONS} ${KILN_LINE_EDITING} nlohmann_json::nlohmann_json)
target_link_options(kiln PRIVATE -static-libstdc++ -static-libgcc)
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

include(cmake/install.cmake)

if(KILN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
