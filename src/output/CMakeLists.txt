borderline_add_layer(output
  count_formatter.cpp count_table.cpp json_data.cpp json_formatter.cpp line_formatter.cpp
  ordered_writer.cpp output.cpp palette.cpp printer.cpp spill_queue.cpp standard_output.cpp
  summary.cpp timeline.cpp total_formatters.cpp)
target_link_libraries(borderline_output PUBLIC borderline_search)
