#include "files/bertini/listing.hpp"

namespace rootpath {

Listing::Listing(const Solution& solution, const FileSettings& settings)
    : numbers_(solution.paths.size(), unlisted) {
  roots_.reserve(solution.roots.size());
  for (const Root& root : solution.roots) {
    if (!settings.nonsingular_only || !root.singular) add(root);
  }
  if (!settings.sharpening && (!settings.list_infinite || settings.nonsingular_only)) return;
  for (std::uint32_t path = 0; path < solution.paths.size(); ++path) {
    const PathResult& result = solution.paths[path];
    const bool wanted =
        settings.sharpening ? result.outcome != Outcome::nonisolated : result.outcome == Outcome::infinite;
    if (!wanted || numbers_[path] != unlisted || result.point.empty()) continue;
    Root& root = added_.emplace_back();
    root.path = path;
    root.singular = true;
    root.finite = false;
    add(root);
  }
}

void Listing::add(const Root& root) {
  const auto number = static_cast<std::uint32_t>(roots_.size());
  roots_.push_back(&root);
  numbers_[root.path] = number;
  for (const std::uint32_t path : root.other_paths) numbers_[path] = number;
  endpoint_count_ += 1 + root.other_paths.size();
}

}  // namespace rootpath
