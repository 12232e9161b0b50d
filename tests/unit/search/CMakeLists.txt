borderline_add_unit_test(search_test THREADED
  SOURCES changing_bytes_test.cpp search_test.cpp
          ../api/line_filter_test.cpp ../api/searcher_test.cpp
          ../output/count_table_test.cpp ../output/output_test.cpp ../output/timeline_test.cpp
          ../support/threads_test.cpp
  LIBRARIES borderline_api borderline_engine)
