# How generated C is built: by `kiln build` and `kiln lib`, and through pkg-config and CMake.
set(KILN_C_FLAGS "-ffp-contract=off -fno-math-errno")

# A host of kiln.h. cgo refuses the further flags that follow.
string(JOIN " " KILN_HOST_LINK_FLAGS -Wl,--start-group -l:libkiln-runtime.a -l:libkiln-compiler.a -Wl,--end-group
       ${KILN_TCC_FLAGS} ${KILN_RUNTIME_FLAGS} ${KILN_STDCXX_FLAGS} -lm)

# An executable gets only the sections, and the shared libraries, that its script reaches.
set(KILN_LINK_FLAGS "-Wl,--push-state,--as-needed ${KILN_HOST_LINK_FLAGS} -Wl,--pop-state -Wl,--gc-sections")

# What a shared object links after kiln's archives.
string(JOIN " " KILN_SHARED_LINK_FLAGS -Wl,--push-state,--as-needed ${KILN_RUNTIME_SHARED_FLAGS} -lstdc++ -lm
       -Wl,--pop-state -pthread)
if(KILN_TCC_ARCHIVE)
  set(KILN_SHARED_TCC_FLAGS -l:libkiln-tcc.a)  # made in shared_library.cmake
else()
  string(JOIN " " KILN_SHARED_TCC_FLAGS ${KILN_TCC_SHARED_FLAGS})
endif()

# Hands the flags to the files of the back end that run the linker.
function(kiln_define_link_flags)
  file(RELATIVE_PATH KILN_LIBRARIES_FROM_BINARY ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  foreach(name IN ITEMS C_FLAGS LINK_FLAGS SHARED_LINK_FLAGS SHARED_TCC_FLAGS LIBRARIES_FROM_BINARY)
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_DEFINITIONS "KILN_${name}=\"${KILN_${name}}\"")
  endforeach()
endfunction()
