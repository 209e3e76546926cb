# What `make install` installs, and the Debian package of the same files. Nothing in them names the
# prefix, so it can be chosen at installation and the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/lgt")
install(TARGETS ${LGT_LIBRARIES} EXPORT lgt INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES include/lgt.h TYPE INCLUDE)
install(EXPORT lgt NAMESPACE lgt:: FILE lgt-config.cmake DESTINATION "${package_folder}")
write_basic_package_version_file("${PROJECT_BINARY_DIR}/lgt-config-version.cmake"
                                 COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/lgt-config-version.cmake" DESTINATION "${package_folder}")

file(RELATIVE_PATH LGT_PC_TO_HEADERS "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/lgt.pc.in lgt.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/lgt.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

# The command writes its own manual page and completions, so they cannot fall out of step with it.
set(LGT_GENERATED "")
function(install_output_of words file destination)
  set(path "${PROJECT_BINARY_DIR}/share/${file}")
  add_custom_command(
    OUTPUT "${path}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${PROJECT_BINARY_DIR}/share"
    COMMAND lgt ${words} > "${path}"
    DEPENDS lgt
    VERBATIM)
  install(FILES "${path}" DESTINATION "${destination}" ${ARGN})
  set(LGT_GENERATED ${LGT_GENERATED} "${path}" PARENT_SCOPE)
endfunction()

if(LGT_BUILD_COMMAND)
  install(TARGETS lgt)
  # The pages, with all that they link to, laid out as in the sources.
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs examples include std TYPE DOC)
endif()
if(LGT_BUILD_COMMAND AND NOT CMAKE_CROSSCOMPILING)
  set(share "${CMAKE_INSTALL_DATADIR}")
  install_output_of("manual" lgt.1 "${CMAKE_INSTALL_MANDIR}/man1")
  install_output_of("completion;bash" lgt.bash "${share}/bash-completion/completions" RENAME lgt)
  install_output_of("completion;zsh" _lgt "${share}/zsh/site-functions")
  # Under /usr, Debian's zsh looks here instead.
  install(FILES "${PROJECT_BINARY_DIR}/share/_lgt" DESTINATION "${share}/zsh/vendor-completions")
  install_output_of("completion;fish" lgt.fish "${share}/fish/vendor_completions.d")
endif()
add_custom_target(lgt_installables ALL DEPENDS ${LGT_GENERATED})
add_dependencies(lgt_installables ${LGT_LIBRARIES})

if(LGT_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(debian "${PROJECT_SOURCE_DIR}/cmake/debian")
  file(STRINGS "${debian}/changelog" signature REGEX "^ -- " LIMIT_COUNT 1)
  string(REGEX REPLACE "^ -- (.*>).*" "\\1" CPACK_PACKAGE_CONTACT "${signature}")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Types are graph grammars, and the checker proves that a program keeps the\n"
      "shapes of its data or gives a counterexample. This package has the lgt\n"
      "command, and the C library with its header.")
  string(JOIN "" CPACK_DEBIAN_PACKAGE_DESCRIPTION ${CPACK_DEBIAN_PACKAGE_DESCRIPTION})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  file(WRITE "${PROJECT_BINARY_DIR}/debian/shlibs"
       "liblgt ${PROJECT_VERSION_MAJOR} lgt (>= ${PROJECT_VERSION})\n")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/debian/shlibs" "${debian}/triggers")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
  set(CPACK_PRE_BUILD_SCRIPTS "${debian}/documents.cmake")
  include(CPack)
endif()
