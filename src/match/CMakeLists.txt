target_include_directories(borderline SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
target_sources(borderline PRIVATE
  aho_corasick.cpp case_folding.cpp case_probes.cpp charset.cpp compile.cpp compiled_pattern.cpp
  find.cpp isa.cpp morris_pratt.cpp multi_prefilter.cpp pattern.cpp probe_choice.cpp
  scalar_kernels.cpp stream.cpp trie.cpp two_way.cpp vector_kernels.cpp)
# Highway includes it again for each instruction set, so it cannot share a translation unit.
set_source_files_properties(vector_kernels.cpp TARGET_DIRECTORY borderline
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
