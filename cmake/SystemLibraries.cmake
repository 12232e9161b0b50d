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

# Makes `target` use a module of pkg-config, of `least_version` or later. With HEADERS_ONLY,
# nothing is linked.
function(borderline_use_module target module least_version)
  pkg_check_modules(PC_${module} QUIET ${module})
  if(NOT PC_${module}_FOUND)
    borderline_report_missing("${module}, which pkg-config does not find")
  elseif(PC_${module}_VERSION VERSION_LESS least_version)
    set(version ${PC_${module}_VERSION})
    unset(PC_${module}_FOUND CACHE)  # so that the next run looks again
    borderline_report_missing("${module} ${least_version} or later, but found ${version}")
  endif()
  target_include_directories(${target} SYSTEM INTERFACE ${PC_${module}_INCLUDE_DIRS})
  set(definitions ${PC_${module}_CFLAGS_OTHER})
  list(FILTER definitions INCLUDE REGEX "^-D")
  target_compile_options(${target} INTERFACE ${definitions})
  if("HEADERS_ONLY" IN_LIST ARGN)
    return()
  endif()
  foreach(name IN LISTS PC_${module}_STATIC_LIBRARIES)
    if(name MATCHES "^(m|rt|dl|pthread|atomic)$")
      target_link_libraries(${target} INTERFACE ${name})  # the toolchain's own, which stay shared
    else()
      borderline_link_library(${target} ${name} ${PC_${module}_STATIC_LIBRARY_DIRS})
    endif()
  endforeach()
endfunction()
