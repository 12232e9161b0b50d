# The installed CMake package. borderline::borderline needs nothing else. borderline::search is
# defined too if the libraries that it links are found; `COMPONENTS search` insists on it.
include("${CMAKE_CURRENT_LIST_DIR}/borderlineTargets.cmake")

set(borderline_search_PROBLEM "This installation of Borderline was built without it.")
if(NOT TARGET borderline::search)
  include("${CMAKE_CURRENT_LIST_DIR}/borderlineSearch.cmake" OPTIONAL)
endif()

foreach(borderline_component IN LISTS borderline_FIND_COMPONENTS)
  set(borderline_${borderline_component}_FOUND FALSE)
  if(TARGET borderline::${borderline_component})
    set(borderline_${borderline_component}_FOUND TRUE)
  elseif(borderline_FIND_REQUIRED_${borderline_component})
    set(borderline_FOUND FALSE)
    set(borderline_NOT_FOUND_MESSAGE "There is no borderline::${borderline_component}. \
${borderline_${borderline_component}_PROBLEM}")
  endif()
endforeach()
