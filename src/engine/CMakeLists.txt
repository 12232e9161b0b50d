borderline_add_layer(engine
  batch.cpp context.cpp file_search.cpp follower.cpp input_search.cpp log_search.cpp
  log_searches.cpp log_set.cpp merge.cpp pipe_search.cpp resume.cpp run.cpp)
target_link_libraries(borderline_engine PUBLIC borderline_follow borderline_output)
target_sources(borderline_engine PRIVATE archive_search.cpp)
