borderline_add_layer(output
  console.cpp count_printer.cpp json_data.cpp json_printer.cpp line_printer.cpp palette.cpp
  transcript.cpp)
target_link_libraries(borderline_output PUBLIC borderline_search)
