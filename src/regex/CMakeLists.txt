# Regular expressions: parsing, prefilters, and the engines that confirm.
include(${PROJECT_SOURCE_DIR}/cmake/RegexEngines.cmake)

borderline_add_layer(regex
  character_set.cpp class_kernels.cpp class_prefilter.cpp class_string.cpp combined_engines.cpp
  expression.cpp expression_list.cpp expression_set.cpp factors.cpp filtering_matcher.cpp
  framed_line.cpp pcre2_engine.cpp perl_characters.cpp perl_parser.cpp
  plain_literals.cpp posix_brackets.cpp posix_parser.cpp prefilter.cpp prefixes.cpp re2_engine.cpp
  rest_matcher.cpp search_plan.cpp spelling.cpp syntax_reader.cpp tree.cpp word_edges.cpp)
target_include_directories(borderline_regex SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
target_link_libraries(borderline_regex PUBLIC borderline PRIVATE borderline_regex_engines)
# Highway includes it again for each instruction set, so it cannot share a translation unit.
set_source_files_properties(class_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
