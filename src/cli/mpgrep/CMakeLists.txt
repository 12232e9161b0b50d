borderline_add_program(mpgrep
  batch.cpp conflicts.cpp csv_warning.cpp file_searcher.cpp job.cpp list_warnings.cpp
  log_searcher.cpp log_set.cpp logs.cpp main.cpp options.cpp pattern_list.cpp progress.cpp
  settings.cpp stop_signals.cpp)
target_link_libraries(mpgrep PRIVATE borderline_cli borderline_follow borderline_output)
