#include "cli/completion.hpp"

#include "task/text.hpp"

namespace rootpath {

std::string completions(std::span<const std::string> words, std::span<const OptionSpec> options,
                        std::span<const Command* const> others) {
  const std::string typed = words.empty() ? "" : words.back();
  std::string list;
  const auto offer = [&](std::string_view word, std::string_view help) {
    if (word.starts_with(typed)) append(list, word, '\t', help.substr(0, help.find('\n')), '\n');
  };
  for (const OptionSpec& option : options) {
    if (option.value_name.empty() || words.size() < 2 || words[words.size() - 2] != "--" + option.name)
      continue;
    if (option.value_name == "DIR") return "folders\n";
    if (option.value_name == "FILE" || option.value_name == "DECK") return "files\n";
    for (const std::string_view word : option.words) offer(word, "");
    return "nothing\n" + list;
  }
  if (typed.starts_with('-')) {
    for (const OptionSpec& option : options) offer("--" + option.name, option.help);
    return "nothing\n" + list;
  }
  for (const Command* command : others) offer(command->name, command->purpose);
  return "files\n" + list;
}

}  // namespace rootpath
