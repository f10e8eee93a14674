#include "cli/batch_decks.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> decks_in(const std::string& folder) {
  std::vector<std::string> decks;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const fs::path& path = entry.path();
    std::error_code ignored;
    if (path.filename().string().starts_with('.')) continue;
    if (entry.is_directory(ignored)) {
      if (fs::is_regular_file(path / "input", ignored)) decks.push_back(path / "input");
    } else if (path.extension() == ".txt" || path.extension() == ".input" || path.filename() == "input") {
      decks.push_back(path);
    }
  }
  if (error)
    throw InputError(Fault::missing_file, concat("cannot read the folder '", folder, "': ", error.message()));
  if (decks.empty()) {
    throw InputError(Fault::missing_file,
                     concat("the folder '", folder, "' has no deck named *.txt, *.input or */input"));
  }
  std::sort(decks.begin(), decks.end());
  return decks;
}

// A deck called `input` or `input.txt` is known by its folder.
std::string natural_name(const fs::path& absolute) {
  const std::string name =
      (absolute.stem() == "input" ? absolute.parent_path().filename() : absolute.stem()).string();
  return name.find_first_not_of('.') == std::string::npos ? "deck" : name;
}

}  // namespace

std::vector<BatchDeck> find_decks(std::span<const std::string> operands) {
  std::vector<BatchDeck> decks;
  std::set<std::string> seen;
  std::set<std::string> names{std::string(batch_summary_name)};
  for (const std::string& operand : operands) {
    std::error_code ignored;
    for (const std::string& path :
         fs::is_directory(operand, ignored) ? decks_in(operand) : std::vector{operand}) {
      const fs::path absolute = fs::absolute(path, ignored).lexically_normal();
      if (!seen.insert(absolute).second) continue;
      const std::string natural = natural_name(absolute);
      std::string name = natural;
      for (int copy = 2; !names.insert(name).second; ++copy) name = concat(natural, '-', copy);
      decks.push_back({path, absolute.parent_path(), name});
    }
  }
  return decks;
}

}  // namespace rootpath
