# libkiln.so, which exports the names of kiln.h and nothing else.

# kiln.h only grows, so this stays.
set(KILN_SOVERSION 0)

# Debian's libtcc.a was compiled for executables, and takes three of the C library's variables to lie in the same file.
# In this copy it reads kiln's own instead (compiler/backend/tcc_variables.cpp). Generated libraries link it too.
if(KILN_TCC_ARCHIVE)
  set(KILN_SHAREABLE_TCC ${PROJECT_BINARY_DIR}/libkiln-tcc.a)
  add_custom_command(OUTPUT ${KILN_SHAREABLE_TCC} DEPENDS ${KILN_TCC_ARCHIVE} VERBATIM
    COMMAND ${CMAKE_OBJCOPY} --redefine-sym stdout=kl_tcc_stdout --redefine-sym stderr=kl_tcc_stderr
            --redefine-sym environ=kl_tcc_environ ${KILN_TCC_ARCHIVE} ${KILN_SHAREABLE_TCC})
endif()
add_custom_target(kiln-tcc DEPENDS ${KILN_SHAREABLE_TCC})
add_dependencies(kiln kiln-tcc)

# Of the names that start so, only those that kiln.h declares are visible. tests/embed/libraries.py compares the two.
file(CONFIGURE OUTPUT libkiln.map CONTENT "KILN_${KILN_SOVERSION} {\n  global: kiln_*;\n  local: *;\n};\n")

file(CONFIGURE OUTPUT libkiln.cpp CONTENT "// All of libkiln.so comes from archives.\n")
add_library(kiln-shared SHARED ${PROJECT_BINARY_DIR}/libkiln.cpp)
add_dependencies(kiln-shared kiln-tcc)
set_target_properties(kiln-shared PROPERTIES SKIP_BUILD_RPATH ON
  OUTPUT_NAME kiln SOVERSION ${KILN_SOVERSION} VERSION ${PROJECT_VERSION} LINK_DEPENDS ${PROJECT_BINARY_DIR}/libkiln.map)
target_include_directories(kiln-shared INTERFACE include)
target_link_options(kiln-shared PRIVATE LINKER:--version-script=${PROJECT_BINARY_DIR}/libkiln.map
                    LINKER:-Bsymbolic-functions LINKER:-z,text)
# The archives are named as files, since as targets they would bring the static RE2 and GMP, which are not relocatable.
# They go in whole, and the linker drops what the exported names do not reach.
add_dependencies(kiln-shared kiln-compiler kiln-runtime)
target_link_libraries(kiln-shared PRIVATE -Wl,--whole-archive $<TARGET_FILE:kiln-compiler> $<TARGET_FILE:kiln-runtime>
                      -Wl,--no-whole-archive "${KILN_SHARED_TCC_FLAGS} ${KILN_SHARED_LINK_FLAGS}")
target_link_directories(kiln-shared PRIVATE ${PROJECT_BINARY_DIR})
# A sanitizer's runtime comes with the executable.
if(NOT KILN_SANITIZE)
  target_link_options(kiln-shared PRIVATE LINKER:-z,defs)
endif()
