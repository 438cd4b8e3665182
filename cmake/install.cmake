# Every installed file finds the others from its own place, so the prefix can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(config_folder ${CMAKE_INSTALL_DATADIR}/cmake/shunt)
install(DIRECTORY include/shunt DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/shunt)
install(TARGETS shunt EXPORT shunt INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS shunt_native EXPORT shunt)
install(TARGETS shunt_muparser EXPORT shunt
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/shunt/compat)
# An exported NAME.cmake includes every NAME-*.cmake beside it. As shunt-config.cmake it would run
# the version file in the consumer's scope, and overwrite the consumer's PACKAGE_VERSION.
install(EXPORT shunt NAMESPACE shunt:: FILE shunt-targets.cmake DESTINATION ${config_folder})
write_basic_package_version_file(shunt-config-version.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/shunt-config.cmake cmake/shunt-threads.cmake cmake/shunt-xbyak.cmake
  cmake/shunt-precompiled.cmake cmake/precompiled.cpp
  ${PROJECT_BINARY_DIR}/shunt-config-version.cmake DESTINATION ${config_folder})

file(RELATIVE_PATH include_from_pkgconfig
  ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/shunt.pc.in shunt.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/shunt.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_FILE_NAME shunt-${PROJECT_VERSION})
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "^${PROJECT_SOURCE_DIR}/build/")
  include(CPack)
endif()
