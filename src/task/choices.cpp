#include "task/choices.hpp"

#include "task/text.hpp"

namespace rootpath {

std::string Choices::signature() const {
  const auto number = [](const auto& choice) { return choice ? static_cast<int>(*choice) : -1; };
  std::string added =
      concat(real ? " real" : "", positive ? " positive" : "", reading.critical ? " critical" : "");
  for (const std::string& list : reading.values) append(added, " set ", list);
  for (const std::string& list : reading.conditions) append(added, " where ", list);
  return concat(precision ? concat(static_cast<int>(precision->strategy), ':', precision->bits) : "", ' ',
                number(digits), ' ', number(start), ' ', number(error_bounds), certify ? " certify" : "",
                scale ? " scale" : "", mixed_precision ? " mixed" : "", all_files ? " all" : "", added,
                required == Grade::none ? "" : concat(" require ", static_cast<int>(required)),
                monodromy.root_count ? concat(" roots ", *monodromy.root_count) : "",
                monodromy.trace_test ? " trace" : "", symmetry ? concat(" symmetry ", *symmetry) : "");
}

}  // namespace rootpath
