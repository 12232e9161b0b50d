# The codec libraries, as the target borderline_codecs. BORDERLINE_INFLATER is isal or zlib.
option(BORDERLINE_ISAL "Inflate with ISA-L where it is installed, rather than zlib" ON)

add_library(borderline_codecs INTERFACE)

set(least_isal 2.30)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)")
  set(least_isal 2.32)  # before it, the code for 64-bit Arm can reject valid gzip data
endif()
borderline_ask_pkg_config(isal_version --modversion libisal)
if(BORDERLINE_ISAL AND "${isal_version}" VERSION_GREATER_EQUAL least_isal)
  set(BORDERLINE_INFLATER isal)
  borderline_use_module(borderline_codecs libisal ${least_isal})
else()
  message(STATUS "Without ISA-L ${least_isal} or later, gzip is decoded by zlib, which is slower")
  set(BORDERLINE_INFLATER zlib)
  borderline_use_module(borderline_codecs zlib 1.2.11)
endif()

borderline_use_module(borderline_codecs libzstd 1.5)
borderline_use_module(borderline_codecs liblzma 5.2)
borderline_use_module(borderline_codecs liblz4 1.9)
borderline_use_module(borderline_codecs libxxhash 0.8)
# The definition lets a hash's state live on the stack.
target_compile_definitions(borderline_codecs INTERFACE XXH_STATIC_LINKING_ONLY)

# bzip2 states no version to a build. The names of its functions are those of 1.0 and later.
find_path(BORDERLINE_bz2_INCLUDE_DIR bzlib.h)
if(NOT BORDERLINE_bz2_INCLUDE_DIR)
  borderline_report_missing("bzip2's header bzlib.h")
endif()
target_include_directories(borderline_codecs SYSTEM INTERFACE ${BORDERLINE_bz2_INCLUDE_DIR})
borderline_link_library(borderline_codecs bz2)

# libarchive is loaded at run time, when an archive needs it.
borderline_use_module(borderline_codecs libarchive 3.6 HEADERS_ONLY)
target_link_libraries(borderline_codecs INTERFACE ${CMAKE_DL_LIBS})

# Part of the C library on most systems.
find_library(iconv_LIBRARY iconv)
if(iconv_LIBRARY)
  borderline_link_library(borderline_codecs iconv)
endif()
