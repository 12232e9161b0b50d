# How the system's libraries are found, checked and linked.

function(borderline_report_missing what)
  message(FATAL_ERROR "Borderline needs ${what}. docs/install.md lists all that it needs.")
endfunction()

# Makes `target` link the library `name`, and notes it for the installed CMake package. Further
# arguments are folders to look in first.
function(borderline_link_library target name)
  set(files ${name})
  if(BORDERLINE_PREFER_STATIC)
    list(PREPEND files lib${name}.a)
  endif()
  find_library(BORDERLINE_${name}_LIBRARY NAMES ${files} NAMES_PER_DIR HINTS ${ARGN})
  mark_as_advanced(BORDERLINE_${name}_LIBRARY)
  if(NOT BORDERLINE_${name}_LIBRARY)
    borderline_report_missing("the library ${name}")
  endif()
  target_link_libraries(${target} INTERFACE ${BORDERLINE_${name}_LIBRARY})
  set_property(GLOBAL APPEND PROPERTY BORDERLINE_SYSTEM_LIBRARIES ${name})
endfunction()

# Sets `result` to the words of pkg-config's answer, or unsets it if pkg-config fails. CMake's own
# pkg_check_modules asks many times, which takes half a minute for RE2 with Abseil.
function(borderline_ask_pkg_config result)
  set(path $ENV{PKG_CONFIG_PATH})
  foreach(prefix IN LISTS CMAKE_PREFIX_PATH)
    list(APPEND path ${prefix}/lib/pkgconfig ${prefix}/lib64/pkgconfig)
  endforeach()
  list(JOIN path : path)
  execute_process(
    COMMAND ${CMAKE_COMMAND} -E env PKG_CONFIG_PATH=${path} ${PKG_CONFIG_EXECUTABLE} ${ARGN}
    OUTPUT_VARIABLE answer RESULT_VARIABLE status ERROR_QUIET)
  separate_arguments(words UNIX_COMMAND "${answer}")
  if(status EQUAL 0)
    set(${result} "${words}" PARENT_SCOPE)
  else()
    unset(${result} PARENT_SCOPE)
  endif()
endfunction()

# Makes `target` use a module of pkg-config, of `least_version` or later. With HEADERS_ONLY,
# nothing is linked.
function(borderline_use_module target module least_version)
  set(wanted --cflags)
  if(NOT "HEADERS_ONLY" IN_LIST ARGN)
    list(APPEND wanted --libs --static)
  endif()
  borderline_ask_pkg_config(flags ${wanted} "${module} >= ${least_version}")
  if(NOT DEFINED flags)
    borderline_ask_pkg_config(version --modversion ${module})
    if(DEFINED version)
      borderline_report_missing("${module} ${least_version} or later, but found ${version}")
    endif()
    borderline_report_missing("${module}, which pkg-config does not find")
  endif()

  set(folders "")
  foreach(flag IN LISTS flags)
    if(flag MATCHES "^-I(.*)")
      target_include_directories(${target} SYSTEM INTERFACE ${CMAKE_MATCH_1})
    elseif(flag MATCHES "^-D")
      target_compile_options(${target} INTERFACE ${flag})
    elseif(flag MATCHES "^-L(.*)")
      list(APPEND folders ${CMAKE_MATCH_1})
    elseif(flag MATCHES "^-l(m|rt|dl|pthread|atomic)$")
      target_link_libraries(${target} INTERFACE ${flag})  # the toolchain's own, which stay shared
    elseif(flag MATCHES "^-l(.*)")
      borderline_link_library(${target} ${CMAKE_MATCH_1} ${folders})
    endif()
  endforeach()
endfunction()
