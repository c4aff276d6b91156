include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(DIRECTORY include/hillwalk TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
if(TARGET hillwalk_cli)
  install(TARGETS hillwalk_cli)
endif()

set(config_folder ${CMAKE_INSTALL_DATADIR}/cmake/hillwalk)
install(TARGETS hillwalk EXPORT hillwalk-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT hillwalk-targets NAMESPACE hillwalk:: DESTINATION ${config_folder})
write_basic_package_version_file(hillwalk-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES .cmake/hillwalk-config.cmake .cmake/hillwalk-boost.cmake .cmake/hillwalk-compiled.cmake
              .cmake/hillwalk-mpi.cmake ${PROJECT_BINARY_DIR}/hillwalk-config-version.cmake
        DESTINATION ${config_folder})

# A relative path keeps the file right under `cmake --install --prefix` and in an unpacked archive.
file(RELATIVE_PATH headers_from_pkgconfig ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(.cmake/hillwalk.pc.in hillwalk.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/hillwalk.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_VENDOR "The hillwalk authors")
  set(CPACK_PACKAGE_CONTACT "The hillwalk authors")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74) | libboost1.81-dev, libstdc++6 (>= 12)")
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "${PROJECT_SOURCE_DIR}/build/" "/[.]git/")
  include(CPack)
endif()
