borderline_add_program(mpgrep
  conflicts.cpp csv_warning.cpp environment.cpp job.cpp list_warnings.cpp main.cpp options.cpp
  pattern_list.cpp progress.cpp settings.cpp stats.cpp stop_signals.cpp time_settings.cpp)
target_link_libraries(mpgrep PRIVATE borderline_cli borderline_engine)
