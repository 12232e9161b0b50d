# What `cmake --install` puts where.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS borderline EXPORT borderline INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/borderline TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/borderline)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/borderline)
install(EXPORT borderline NAMESPACE borderline:: FILE borderlineTargets.cmake
        DESTINATION ${package_dir})
write_basic_package_version_file(borderlineConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/borderlineConfig.cmake ${PROJECT_BINARY_DIR}/borderlineConfigVersion.cmake
        DESTINATION ${package_dir})

if(BORDERLINE_SEARCH)
  # The layers are no concern of users, so they are installed as one library.
  get_property(objects GLOBAL PROPERTY BORDERLINE_LAYERS)
  list(TRANSFORM objects REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
  add_library(borderline_all_layers STATIC ${objects})
  set_target_properties(borderline_all_layers PROPERTIES
    OUTPUT_NAME borderline_search EXPORT_NAME search LINKER_LANGUAGE CXX)
  target_link_libraries(borderline_all_layers INTERFACE borderline ${CMAKE_DL_LIBS} -pthread)
  install(TARGETS borderline_all_layers EXPORT borderline_search)
  install(EXPORT borderline_search NAMESPACE borderline:: FILE borderlineSearchTargets.cmake
          DESTINATION ${package_dir})

  get_property(system_libraries GLOBAL PROPERTY BORDERLINE_SYSTEM_LIBRARIES)
  list(REMOVE_DUPLICATES system_libraries)
  list(JOIN system_libraries " " system_libraries)
  configure_file(cmake/borderlineSearch.cmake.in borderlineSearch.cmake @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/borderlineSearch.cmake DESTINATION ${package_dir})
endif()

if(BORDERLINE_PROGRAMS)
  install(TARGETS mpgrep border)
endif()

if(TARGET manuals)
  set(from ${BORDERLINE_MANUALS_DIR})
  set(share ${CMAKE_INSTALL_DATADIR})
  foreach(program mpgrep border)
    install(FILES ${from}/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${from}/${program}.bash DESTINATION ${share}/bash-completion/completions
            RENAME ${program})
    install(FILES ${from}/_${program} DESTINATION ${share}/zsh/site-functions)
    install(FILES ${from}/${program}.fish DESTINATION ${share}/fish/vendor_completions.d)
  endforeach()
endif()
