cmake_minimum_required(VERSION 3.25)
project(search_logs CXX)

if(BORDERLINE_GIT_URL)
  set(BORDERLINE_SEARCH ON)
  include(FetchContent)
  FetchContent_Declare(borderline GIT_REPOSITORY ${BORDERLINE_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(borderline)
else()
  find_package(borderline 1.0 REQUIRED COMPONENTS search)
endif()

add_executable(search_logs search_logs.cpp)
target_link_libraries(search_logs PRIVATE borderline::search)
