# From bytes to arrays of integers, and from those to verdicts.
borderline_add_layer(arrays
  array_reader.cpp array_validator.cpp binary_reader.cpp table_check.cpp
  text/array_builder.cpp text/column_layout.cpp text/grid_filter.cpp text/grid_layout.cpp
  text/grid_row.cpp text/list_parser.cpp text/list_words.cpp text/lookahead.cpp text/numerals.cpp
  text/text_reader.cpp text/token.cpp text/tokenizer.cpp text/vocabulary.cpp)
target_link_libraries(borderline_arrays PUBLIC borderline borderline_support)
