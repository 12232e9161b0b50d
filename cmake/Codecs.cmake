# The codec libraries, as the target borderline_codecs. BORDERLINE_INFLATER is isal or zlib.

option(BORDERLINE_ISAL "Inflate with ISA-L where it is installed, rather than zlib" ON)

add_library(borderline_codecs INTERFACE)

# Static where the system has it, since every shared library adds to start-up time.
function(borderline_find_codec name header)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY NAMES lib${name}.a ${name})
  if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
    target_include_directories(borderline_codecs SYSTEM INTERFACE ${${name}_INCLUDE_DIR})
    target_link_libraries(borderline_codecs INTERFACE ${${name}_LIBRARY})
    set(${name}_FOUND TRUE PARENT_SCOPE)
  elseif(NOT "OPTIONAL" IN_LIST ARGN)
    message(FATAL_ERROR "lib${name} or its header ${header} is missing. "
                        "scripts/packages.sh has the Debian names of all that is needed.")
  endif()
endfunction()

# Before 2.32, ISA-L's code for 64-bit Arm can reject valid gzip data.
function(borderline_isal_is_sound result)
  set(${result} TRUE PARENT_SCOPE)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)")
    find_file(isal_VERSION_HEADER isa-l.h)
    set(lines "")
    if(isal_VERSION_HEADER)
      file(STRINGS ${isal_VERSION_HEADER} lines REGEX "^#define ISAL_(MAJOR|MINOR)_VERSION ")
    endif()
    string(REGEX MATCHALL "[0-9]+" numbers "${lines}")
    list(JOIN numbers . version)
    if(NOT version VERSION_GREATER_EQUAL 2.32)
      message(STATUS "On 64-bit Arm, ISA-L is used only from version 2.32 on")
      set(${result} FALSE PARENT_SCOPE)
    endif()
  endif()
endfunction()

borderline_isal_is_sound(isal_is_sound)
if(BORDERLINE_ISAL AND isal_is_sound)
  borderline_find_codec(isal isa-l/igzip_lib.h OPTIONAL)
endif()
if(isal_FOUND)
  set(BORDERLINE_INFLATER isal)
else()
  message(STATUS "Without ISA-L, gzip is decoded by zlib, which is slower")
  borderline_find_codec(z zlib.h)
  set(BORDERLINE_INFLATER zlib)
endif()
borderline_find_codec(zstd zstd.h)
borderline_find_codec(lzma lzma.h)
borderline_find_codec(bz2 bzlib.h)
borderline_find_codec(lz4 lz4.h)
borderline_find_codec(xxhash xxhash.h)
# The definition lets a hash's state live on the stack.
target_compile_definitions(borderline_codecs INTERFACE XXH_STATIC_LINKING_ONLY)

# libarchive is loaded at run time, so only its header is needed here.
find_path(archive_INCLUDE_DIR archive.h)
if(NOT archive_INCLUDE_DIR)
  message(FATAL_ERROR "libarchive's header archive.h is missing. "
                      "scripts/packages.sh has the Debian names of all that is needed.")
endif()
target_include_directories(borderline_codecs SYSTEM INTERFACE ${archive_INCLUDE_DIR})
target_link_libraries(borderline_codecs INTERFACE ${CMAKE_DL_LIBS})

# Part of the C library on most systems.
find_library(iconv_LIBRARY iconv)
if(iconv_LIBRARY)
  target_link_libraries(borderline_codecs INTERFACE ${iconv_LIBRARY})
endif()
