# usage: cmake -DPAGE=page.md -DOUTPUT=file.cpp -P DocExample.cmake
# Joins the C++ blocks of a page into one program, whose assertions check what the page says.
cmake_minimum_required(VERSION 3.25)

file(READ ${PAGE} rest)
set(body "")
while(rest MATCHES "```cpp\n([^`]*)```(.*)")
  string(APPEND body "{\n${CMAKE_MATCH_1}}\n")
  set(rest "${CMAKE_MATCH_2}")
endwhile()
if(body STREQUAL "")
  message(FATAL_ERROR "${PAGE} has no C++ block")
endif()

string(REGEX MATCHALL "#include [^\n]*\n" includes "${body}")
list(JOIN includes "" includes)
string(REGEX REPLACE "#include [^\n]*\n" "" body "${body}")
file(WRITE ${OUTPUT}
  "#undef NDEBUG\n#include <cassert>\n#include <vector>\n${includes}int main() {\n${body}}\n")
