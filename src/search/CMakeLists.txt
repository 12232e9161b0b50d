borderline_add_layer(search
  block_loop.cpp byte_stages.cpp candidate_finder.cpp expression_matcher.cpp line_merger.cpp
  line_scanner.cpp literal_matcher.cpp narrowing.cpp pattern_set.cpp query.cpp record_predicate.cpp
  record_splitter.cpp reporter.cpp search.cpp selector.cpp stray_timestamps.cpp
  timestamps.cpp)
target_link_libraries(borderline_search
  PUBLIC borderline borderline_input borderline_regex borderline_time)
