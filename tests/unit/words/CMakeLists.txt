borderline_add_unit_test(words_test
  SOURCES baba_test.cpp first_release_test.cpp tables_test.cpp validator_test.cpp
  LIBRARIES borderline)

if(BORDERLINE_SEARCH)
  target_sources(words_test PRIVATE integer_reader_test.cpp)
  target_link_libraries(words_test PRIVATE borderline_arrays)
endif()
