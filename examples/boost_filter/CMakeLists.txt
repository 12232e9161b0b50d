cmake_minimum_required(VERSION 3.25)
project(boost_filter CXX)

find_package(borderline 1.0 REQUIRED COMPONENTS search)
find_package(Boost CONFIG REQUIRED COMPONENTS iostreams)

add_executable(boost_filter boost_filter.cpp)
target_link_libraries(boost_filter PRIVATE borderline::search Boost::iostreams)
