borderline_add_layer(input
  directory.cpp directory_stack.cpp open_file.cpp
  descriptor_stream.cpp encoding_hint.cpp file_source.cpp history.cpp input.cpp mapping.cpp
  name_filter.cpp reader.cpp text.cpp stream_source.cpp walker.cpp)
target_link_libraries(borderline_input PUBLIC borderline_decode)
