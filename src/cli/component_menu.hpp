// Bertini's questions about components, which are answered on standard input. A bad answer gets a
// message and the same question again.
#pragma once

#include "cli/request.hpp"
#include "solver/components/known_components.hpp"

namespace rootpath {

class ComponentMenu {
 public:
  // In place of a component's number.
  static constexpr int every_component = -2;

  // Throws InputError where the request allows no menu.
  explicit ComponentMenu(const Request& request);

  // These give nothing after -1, or at the end of the input.
  [[nodiscard]] std::optional<ComponentName> component(const Decomposition& decomposition,
                                                       std::string_view verb, bool offers_all) const;
  [[nodiscard]] std::optional<std::int64_t> integer(std::string_view question, std::int64_t least,
                                                    std::int64_t most) const;
  // The first word of the next line that has one.
  [[nodiscard]] std::optional<std::string> word(std::string_view question) const;

  void show(std::string_view text) const;

 private:
  [[nodiscard]] std::optional<std::int64_t> integer(std::string_view question,
                                                    const std::function<bool(std::int64_t)>& is_valid) const;

  bool aside_;
};

}  // namespace rootpath
