borderline_add_layer(search
  byte_range.cpp byte_stages.cpp line_judge.cpp line_matcher.cpp line_reporter.cpp line_stages.cpp
  pattern_set.cpp search.cpp selector.cpp)
target_link_libraries(borderline_search PUBLIC borderline borderline_input)
