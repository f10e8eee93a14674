#include "cli/component_menu.hpp"

#include <charconv>

#include "numeric/error.hpp"
#include "task/components.hpp"
#include "task/text.hpp"

namespace rootpath {

ComponentMenu::ComponentMenu(const Request& request) : aside_(request.menu_aside) {
  if (!request.use_menu)
    throw InputError(Fault::conflict, "this TrackType asks questions, so its deck must be run by itself");
}

void ComponentMenu::show(std::string_view text) const { (aside_ ? print_aside : print)(text); }

std::optional<std::string> ComponentMenu::word(std::string_view question) const {
  show(concat(question, ": "));
  std::optional<std::string> line = read_line();
  while (line && line->empty()) line = read_line();
  show("\n");
  if (!line) return {};
  return line->substr(0, line->find_first_of(" \t"));
}

std::optional<std::int64_t> ComponentMenu::integer(std::string_view question,
                                                   const std::function<bool(std::int64_t)>& is_valid) const {
  while (const std::optional<std::string> answer = word(question)) {
    if (*answer == "-1") break;
    std::int64_t value = 0;
    const char* const last = answer->data() + answer->size();
    const auto [end, error] = std::from_chars(answer->data(), last, value);
    if (error == std::errc() && end == last && is_valid(value)) return value;
    show(concat('\'', *answer, "' is not one of the choices.\n"));
  }
  return {};
}

std::optional<std::int64_t> ComponentMenu::integer(std::string_view question, std::int64_t least,
                                                   std::int64_t most) const {
  return integer(question, [&](std::int64_t value) { return least <= value && value <= most; });
}

std::optional<ComponentName> ComponentMenu::component(const Decomposition& decomposition,
                                                      std::string_view verb, bool offers_all) const {
  const std::string table = component_table(decomposition);
  show(table.empty() ? concat("There is no component to ", verb, ".\n") : table + '\n');
  if (table.empty()) return {};
  const auto count_in = [&](std::int64_t dimension) {
    const WitnessSet* const set = decomposition.set_of(static_cast<std::size_t>(dimension));
    return set == nullptr ? 0 : std::ssize(components_of(*set));
  };
  const auto dimension = integer(concat("Dimension to ", verb, " (-1 to quit)"),
                                 [&](std::int64_t value) { return count_in(value) > 0; });
  if (!dimension) return {};
  const auto number =
      integer(concat("Component to ", verb, " (-1 to quit", offers_all ? ", -2 for all)" : ")"),
              [&](std::int64_t value) {
                return value < 0 ? offers_all && value == every_component : value < count_in(*dimension);
              });
  if (!number) return {};
  return ComponentName{static_cast<std::size_t>(*dimension), static_cast<int>(*number)};
}

}  // namespace rootpath
