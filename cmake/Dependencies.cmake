# What more than one folder needs. Everything comes from the system; scripts/packages.sh has the
# Debian names.
include(${CMAKE_CURRENT_LIST_DIR}/SystemLibraries.cmake)

set(least_version_of_GNU 12)
set(least_version_of_Clang 14)
if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS "${least_version_of_${CMAKE_CXX_COMPILER_ID}}")
  message(WARNING "Borderline is written for GCC ${least_version_of_GNU} or "
                  "Clang ${least_version_of_Clang} and later, so this compiler may fail.")
endif()

# Highway's operations are header-only, and loading its shared library would double start-up time.
function(borderline_find_highway least_version)
  find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h)
  if(NOT HIGHWAY_INCLUDE_DIR)
    borderline_report_missing("Highway's header hwy/highway.h")
  endif()
  foreach(header base.h highway.h)  # the version has moved from the second to the first
    file(STRINGS ${HIGHWAY_INCLUDE_DIR}/hwy/${header} lines
         REGEX "^#define HWY_(MAJOR|MINOR|PATCH) ")
    list(APPEND definitions ${lines})
  endforeach()
  string(REGEX MATCHALL "[0-9]+" numbers "${definitions}")
  list(JOIN numbers . version)
  if(version VERSION_LESS least_version)
    borderline_report_missing("Highway ${least_version} or later, but found ${version}")
  endif()
endfunction()
borderline_find_highway(1.0.3)

if(BORDERLINE_SEARCH)
  find_package(PkgConfig REQUIRED)
  find_package(Threads REQUIRED)

  # The programs link static libraries where the system has them, since every shared library adds
  # to start-up time. Without the programs, shared ones are taken, which any target can link.
  set(BORDERLINE_PREFER_STATIC ${BORDERLINE_PROGRAMS})

  set(boost Boost 1.74 CONFIG COMPONENTS iostreams)
  if(BORDERLINE_PROGRAMS)
    list(APPEND boost program_options)
  endif()
  set(Boost_USE_STATIC_LIBS ${BORDERLINE_PREFER_STATIC})
  find_package(${boost} QUIET)
  if(NOT Boost_FOUND)
    unset(Boost_USE_STATIC_LIBS)
    find_package(${boost} REQUIRED)
  endif()
  set_property(GLOBAL APPEND PROPERTY BORDERLINE_SYSTEM_LIBRARIES boost_iostreams)
endif()
