borderline_add_layer(follow
  evidence.cpp file_status.cpp fingerprint.cpp log.cpp log_file.cpp log_matcher.cpp log_names.cpp
  pipe_stream.cpp rotated_names.cpp state_file.cpp state_format.cpp survey.cpp tracker.cpp
  watcher.cpp)
target_link_libraries(borderline_follow PUBLIC borderline_input PRIVATE borderline_codecs)
