# Generates the tables of characters, locales and charsets, and lists their C files in the variable.
function(kiln_generate_tables variable)
  find_program(KILN_PYTHON python3 REQUIRED)
  find_path(KILN_UCD DerivedAge.txt PATHS /usr/share/unicode DOC "The folder of the Unicode Character Database")
  find_path(KILN_CLDR main/root.xml PATHS /usr/share/unicode/cldr/common DOC "The folder `common` of Unicode's CLDR")
  if(NOT KILN_UCD OR NOT KILN_CLDR)
    message(FATAL_ERROR "Unicode's data is missing. Install unicode-data and unicode-cldr-core, or run `make setup`.")
  endif()

  set(folder ${PROJECT_BINARY_DIR}/tables)
  set(names all_alphabets all_charsets blocks irregular_folds long_capitals printable_basic printable_higher)
  foreach(name IN ITEMS dates display_names symbols zones)
    list(APPEND names all_${name} default_${name})
  endforeach()
  list(TRANSFORM names REPLACE ".+" "${folder}/\\0.c" OUTPUT_VARIABLE sources)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS tools/tables/*.py tools/tables/*.txt)
  add_custom_command(OUTPUT ${sources} DEPENDS ${inputs} ${KILN_UCD}/DerivedAge.txt ${KILN_CLDR}/main/root.xml VERBATIM
    COMMAND ${KILN_PYTHON} -B ${PROJECT_SOURCE_DIR}/tools/tables/generate.py ${KILN_UCD} ${KILN_CLDR} ${folder}
    COMMENT "Generating the tables")
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()
