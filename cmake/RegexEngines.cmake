# RE2 and PCRE2, as the target borderline_regex_engines. Releases of RE2 since 2023 need dozens of
# Abseil's libraries, which only pkg-config can name.

find_package(PkgConfig REQUIRED)
add_library(borderline_regex_engines INTERFACE)

# Static where the system has it, since every shared library adds to start-up time.
function(borderline_find_regex_engine module name)
  pkg_check_modules(PC_${name} QUIET ${module})
  if(NOT PC_${name}_FOUND)
    message(FATAL_ERROR "pkg-config does not know ${module}. "
                        "scripts/packages.sh has the Debian names of all that is needed.")
  endif()
  find_library(${name}_ARCHIVE lib${name}.a HINTS ${PC_${name}_LIBRARY_DIRS})
  set(libraries ${PC_${name}_LINK_LIBRARIES})
  if(${name}_ARCHIVE)
    set(libraries "")
    foreach(library IN LISTS PC_${name}_STATIC_LIBRARIES)
      # The rest, such as libm, belong to the system and stay shared.
      if(library STREQUAL name OR library MATCHES "^absl_")
        find_library(${library}_LIBRARY NAMES lib${library}.a ${library}
                     HINTS ${PC_${name}_STATIC_LIBRARY_DIRS} REQUIRED)
        set(library ${${library}_LIBRARY})
      endif()
      list(APPEND libraries ${library})
    endforeach()
  endif()
  target_include_directories(borderline_regex_engines SYSTEM INTERFACE ${PC_${name}_INCLUDE_DIRS})
  target_link_libraries(borderline_regex_engines INTERFACE ${libraries})
  set(definitions ${PC_${name}_CFLAGS_OTHER})
  list(FILTER definitions INCLUDE REGEX "^-D")
  target_compile_options(borderline_regex_engines INTERFACE ${definitions})
endfunction()

borderline_find_regex_engine(re2 re2)
borderline_find_regex_engine(libpcre2-8 pcre2-8)
target_link_libraries(borderline_regex_engines INTERFACE Threads::Threads)
