# What `cmake --install` and `cpack -G DEB` lay out. No installed file names the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(staging ${PROJECT_BINARY_DIR}/to-install)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kiln)

install(TARGETS kiln kiln-runtime kiln-compiler kiln-shared)
install(FILES ${KILN_SHAREABLE_TCC} TYPE LIB)
install(DIRECTORY include/kiln TYPE INCLUDE)
install(DIRECTORY bindings/go DESTINATION ${CMAKE_INSTALL_DATADIR}/kiln PATTERN "*_test.go" EXCLUDE PATTERN internal EXCLUDE)
install(FILES README.md NOTICE TYPE DOC)
# The binaries contain these libraries, whose licences ask that their notices are passed on.
foreach(package IN ITEMS libabsl-dev libbsd-dev libedit-dev libgmp-dev libmd-dev libpcre2-dev libre2-dev libtcc-dev libtinfo6
                         libutf8proc-dev libxxhash-dev nlohmann-json3-dev unicode-cldr-core unicode-data)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package} OPTIONAL)
endforeach()
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS)
install(FILES cmake/install/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME kiln)

file(RELATIVE_PATH headers_from_libraries ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(KILN_PC_LIBDIR "\${pcfiledir}/..")
set(KILN_PC_INCLUDEDIR "\${libdir}/${headers_from_libraries}")
file(GLOB templates CONFIGURE_DEPENDS cmake/*.pc.in)
foreach(template IN LISTS templates)
  get_filename_component(name ${template} NAME_WLE)
  configure_file(${template} ${staging}/${name} @ONLY)
  install(FILES ${staging}/${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

configure_package_config_file(cmake/install/kiln-config.cmake.in ${staging}/kiln-config.cmake
  INSTALL_DESTINATION ${package_folder}
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(${staging}/kiln-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${staging}/kiln-config.cmake ${staging}/kiln-config-version.cmake cmake/install/kiln-targets.cmake
        DESTINATION ${package_folder})

add_custom_command(TARGET kiln POST_BUILD VERBATIM
  COMMAND ${CMAKE_COMMAND} -DKILN=$<TARGET_FILE:kiln> "-DEMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}" -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${staging}/kiln.1 -P ${PROJECT_SOURCE_DIR}/cmake/install/man_page.cmake)
set_property(TARGET kiln APPEND PROPERTY LINK_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/install/kiln.1.in)
install(FILES ${staging}/kiln.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The kiln project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler from Tengo and Tweakflow scripts to native code")
set(CPACK_PACKAGE_DESCRIPTION "kiln runs a script at once, makes it a standalone executable, or turns it\ninto a C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# What the binary and libkiln.so load is found by itself. The rest is what builds link: the archives of KILN_LINK_FLAGS.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, libtcc-dev, libre2-dev, libutf8proc-dev, libpcre2-dev, libgmp-dev, tzdata")
# Debian 13 keeps old names of zones, such as US/Eastern, in a package of their own.
if(EXISTS /usr/share/doc/tzdata-legacy)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", tzdata-legacy")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "pkg-config")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, bash-completion, golang-go")
set(CPACK_SOURCE_GENERATOR "")
include(CPack)
