set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

if(KILN_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE -O2)
set(CMAKE_CXX_FLAGS_RELEASE -O2)

find_program(KILN_CCACHE ccache)
if(KILN_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${KILN_CCACHE})
endif()

add_compile_options(-Wall -Wextra)
# Each new compiler brings new warnings, which must not stop a user's build.
option(KILN_WERROR "Make warnings errors, as CI does" OFF)
if(KILN_WERROR)
  add_compile_options(-Werror)
endif()
# Designated initialisers leave fields to their defaults on purpose.
add_compile_options(-Wno-missing-field-initializers)
# gcc 12 sees overlapping copies in std::string's operator+ where there are none (gcc bug 105329).
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-restrict>)
# From version 13 on, gcc suspects every function that takes a temporary and returns a reference.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-dangling-reference>)
endif()
# A plain char is signed on x86 and unsigned on arm64. Text must be treated alike on both.
if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_compile_options(-fsigned-char)
endif()
# Scripts get the same floats on every machine; executables drop the sections that they do not reach.
add_compile_options(-ffp-contract=off -ffunction-sections -fdata-sections)
add_link_options(LINKER:--gc-sections)
# Values and headers are written a word at a time, and loading two such words as one vector stalls the processor.
add_compile_options(-fno-tree-slp-vectorize)

set(KILN_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")
if(KILN_SANITIZE)
  set(KILN_SANITIZER_FLAGS -fsanitize=${KILN_SANITIZE})
  set(CMAKE_C_FLAGS_RELEASE -O1)
  set(CMAKE_CXX_FLAGS_RELEASE -O1)
  add_compile_options(${KILN_SANITIZER_FLAGS} -g1 -fno-omit-frame-pointer -fno-sanitize-recover=all)
  add_compile_definitions(KILN_IS_INSTRUMENTED)
  # Instrumented code makes gcc's flow-based warnings unreliable.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-error>)
  add_link_options(${KILN_SANITIZER_FLAGS})
endif()

option(KILN_FUZZ "Instrument for libFuzzer, which needs clang" OFF)
if(KILN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
