borderline_add_unit_test(decode_test THREADED
  SOURCES archive_test.cpp compression_test.cpp damage_test.cpp encoding_test.cpp filter_test.cpp
          sniffing_test.cpp
  LIBRARIES borderline_decode)
