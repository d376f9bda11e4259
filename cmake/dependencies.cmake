# Everything but the C library is linked statically: the binary then works when copied, and starts sooner.
macro(kiln_find_archive variable name package)
  find_library(${variable} lib${name}.a)
  if(NOT ${variable})
    message(FATAL_ERROR "lib${name}.a is missing. Install ${package}, or run `make setup`.")
  endif()
endmacro()

kiln_find_archive(KILN_TCC tcc libtcc-dev)
kiln_find_archive(KILN_PROGRAM_OPTIONS boost_program_options libboost-program-options-dev)
kiln_find_archive(KILN_RE2 re2 libre2-dev)
kiln_find_archive(KILN_UTF8PROC utf8proc libutf8proc-dev)
kiln_find_archive(KILN_PCRE2 pcre2-8 libpcre2-dev)
kiln_find_archive(KILN_GMP gmp libgmp-dev)
foreach(name IN ITEMS edit tinfo bsd md)
  kiln_find_archive(KILN_ARCHIVE_${name} ${name} libedit-dev)
  list(APPEND KILN_LINE_EDITING ${KILN_ARCHIVE_${name}})
endforeach()

find_package(nlohmann_json 3.11 REQUIRED)

set(KILN_RUNTIME_DEPENDENCIES ${KILN_RE2} ${KILN_UTF8PROC} ${KILN_PCRE2} ${KILN_GMP})
