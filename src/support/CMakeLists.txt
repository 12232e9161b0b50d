borderline_add_layer(support
  cores.cpp descriptor.cpp ordered_pipeline.cpp spill_file.cpp stored_file.cpp
  terminal.cpp threads.cpp)
target_link_libraries(borderline_support PUBLIC Threads::Threads)
