# Writes a source file that holds the given files, for one of the functions of compiler/source/embedded.h.
function(kiln_embed_files output function)
  set(entries "")
  foreach(path IN LISTS ARGN)
    file(READ ${PROJECT_SOURCE_DIR}/${path} text)
    string(APPEND entries "  if (path == \"${path}\") return R\"kiln_embedded(${text})kiln_embedded\";\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  file(WRITE ${PROJECT_BINARY_DIR}/${output}.new
       "#include \"compiler/source/embedded.h\"\n\n"
       "std::string_view kiln::${function}([[maybe_unused]] std::string_view path) {\n${entries}  return {};\n}\n")
  configure_file(${PROJECT_BINARY_DIR}/${output}.new ${PROJECT_BINARY_DIR}/${output} COPYONLY)
endfunction()
