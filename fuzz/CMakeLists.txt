# Each NAME_fuzz.cpp here is a libFuzzer program, which scripts/fuzz builds and runs.
file(GLOB fuzz_sources CONFIGURE_DEPENDS *_fuzz.cpp)

get_property(fuzzed_libraries GLOBAL PROPERTY BORDERLINE_LAYERS)

function(borderline_configure_fuzzer target)
  borderline_configure(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${target} PRIVATE ${fuzzed_libraries} borderline_codecs)
endfunction()

if(BORDERLINE_SANITIZE MATCHES fuzzer-no-link)
  foreach(source IN LISTS fuzz_sources)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    borderline_configure_fuzzer(${name})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:${name}> --briefly)
    set_tests_properties(${name} PROPERTIES LABELS fuzz)
  endforeach()
else()
  # Not built: it puts the sources into compile_commands.json for clang-tidy.
  add_library(fuzz_objects OBJECT EXCLUDE_FROM_ALL ${fuzz_sources})
  borderline_configure_fuzzer(fuzz_objects)
  set_target_properties(fuzz_objects PROPERTIES UNITY_BUILD OFF)  # each defines the entry point
endif()
