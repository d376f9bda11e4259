# What a project that takes kiln in through FetchContent or add_subdirectory gets: the same as from find_package(kiln).
add_executable(kiln::cli ALIAS kiln)
add_library(kiln::shared ALIAS kiln-shared)

# The archives are named by flags and not as targets, so that the project need not enable C++.
add_library(kiln-for-hosts INTERFACE)
add_library(kiln::kiln ALIAS kiln-for-hosts)
add_dependencies(kiln-for-hosts kiln-runtime kiln-compiler)
target_include_directories(kiln-for-hosts SYSTEM INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_link_directories(kiln-for-hosts INTERFACE ${PROJECT_BINARY_DIR})
target_link_libraries(kiln-for-hosts INTERFACE "${KILN_LINK_FLAGS}")
set_target_properties(kiln-for-hosts PROPERTIES
  INTERFACE_LINK_DEPENDS "${PROJECT_BINARY_DIR}/libkiln-runtime.a;${PROJECT_BINARY_DIR}/libkiln-compiler.a")

add_library(kiln-for-generated-c INTERFACE)
add_library(kiln::runtime ALIAS kiln-for-generated-c)
target_compile_options(kiln-for-generated-c INTERFACE "SHELL:${KILN_C_FLAGS}")
target_link_libraries(kiln-for-generated-c INTERFACE kiln::kiln)

include(${CMAKE_CURRENT_LIST_DIR}/install/kiln-targets.cmake)

# The project builds only the parts that it uses.
set_target_properties(kiln kiln-runtime kiln-compiler kiln-shared PROPERTIES EXCLUDE_FROM_ALL ON)
