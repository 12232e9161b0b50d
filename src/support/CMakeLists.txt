borderline_add_layer(support
  cores.cpp descriptor.cpp ordered_pipeline.cpp terminal.cpp threads.cpp)
target_link_libraries(borderline_support PUBLIC Threads::Threads)
