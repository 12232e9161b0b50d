borderline_add_layer(follow
  bookmark_pool.cpp file_status.cpp fingerprint.cpp log.cpp log_file.cpp state_file.cpp
  state_format.cpp tracker.cpp watcher.cpp)
target_link_libraries(borderline_follow PUBLIC borderline_input PRIVATE borderline_codecs)
