borderline_add_unit_test(files_test
  SOURCES descriptor_test.cpp walker_test.cpp
  LIBRARIES borderline_input)
