// A library user's patterns and options, as the engine's query.
#pragma once

#include "borderline/search.hpp"
#include "search/query.hpp"

namespace borderline::detail {

class CompiledQuery {
 public:
  // Throws std::invalid_argument.
  CompiledQuery(std::vector<std::string> patterns, const SearchOptions& options);

 private:
  std::vector<std::string> wanted_;
  std::vector<std::string> unwanted_;
  std::vector<std::string_view> wanted_views_{wanted_.begin(), wanted_.end()};
  std::vector<std::string_view> unwanted_views_{unwanted_.begin(), unwanted_.end()};

 public:
  // As made, the query reports records, with no line numbers or times.
  Query query;
};

}  // namespace borderline::detail
