borderline_add_layer(time
  civil_time.cpp histogram.cpp learning.cpp local_zone.cpp notation.cpp stamp_place.cpp
  strptime_format.cpp time_arguments.cpp time_cursor.cpp)
