# A toolchain file: Debian's cross compiler for 64-bit Arm, whose programs qemu-user runs.
# `scripts/test aarch64` unpacks the libraries into the system root.
cmake_path(SET CMAKE_SYSROOT NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../build/aarch64-root)

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)

# The loader is named here, because qemu's -L would also make the system root the programs' "/".
set(loader_folder ${CMAKE_SYSROOT}/lib/aarch64-linux-gnu)
set(library_folder ${CMAKE_SYSROOT}/usr/lib/aarch64-linux-gnu)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -E GCONV_PATH=${library_folder}/gconv
    ${loader_folder}/ld-linux-aarch64.so.1 --library-path ${loader_folder}:${library_folder})

set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(ENV{PKG_CONFIG_SYSROOT_DIR} ${CMAKE_SYSROOT})
set(ENV{PKG_CONFIG_LIBDIR} ${library_folder}/pkgconfig:${CMAKE_SYSROOT}/usr/share/pkgconfig)
