#include "task/outcome_words.hpp"

#include <algorithm>
#include <array>
#include <cassert>

namespace rootpath {
namespace {

constexpr auto table = std::to_array<OutcomeWords>({
    {Outcome::regular, "regular", "", "", ""},
    {Outcome::singular, "singular", "", "", ""},
    {Outcome::nonisolated, "nonisolated", "", "", ""},
    {Outcome::infinite, "infinite", "The path diverges, and was truncated.", "", ""},
    {Outcome::not_a_root, "not_a_root", "The endpoint is not a root of the original system.", "", ""},
    {Outcome::bad_start, "bad_start", "Refining the start point failed: it does not solve the start system.",
     "the given point is not near a solution", "check the points, and the order of their coordinates"},
    {Outcome::step_too_small, "step_too_small", "Step size fell below its minimum.",
     "the step became too small, as it does where a path meets a singularity",
     "use --precision adaptive, try another --seed, or for a homotopy of your own a route through complex "
     "values"},
    {Outcome::too_many_steps, "too_many_steps", "The path used up the greatest number of steps allowed.",
     "the limit on steps was reached", "raise MaxNumberSteps, or try another --seed"},
    {Outcome::precision_limit, "precision_limit", "The path needs more than the maximum precision.",
     "more precision was needed than is allowed", "use --precision adaptive, and raise or remove AMPMaxPrec"},
    {Outcome::no_limit_found, "no_limit_found",
     "Neither the power series nor a Cauchy integral gave a limit.", "the endgame found no limit",
     "lower or remove NbhdRadius, set EndgameNum: 2, or try another --seed"},
    {Outcome::crossed, "crossed", "The path ends at the same simple root as another (retVal: -97).",
     "the path ends at the same simple root as another",
     "look for repeated start points, lower TrackTolBeforeEG, or try another --seed"},
    {Outcome::parked, "parked", "The path was not followed to its end.",
     "the path was not followed to its end", "try another --seed"},
    {Outcome::set_aside, "set_aside", "The path was set aside, as it leads to no isolated root.", "", ""},
});

}  // namespace

std::span<const OutcomeWords> all_outcome_words() { return table; }

const OutcomeWords& words_for(Outcome outcome) {
  const auto* words = std::ranges::find(table, outcome, &OutcomeWords::outcome);
  assert(words != table.end());
  return *words;
}

std::string_view refusal_of(const PathResult& result) {
  switch (result.outcome) {
    case Outcome::regular:
      return result.certified ? "it stands for the same root as another point"
                              : "no proof was found for the root near it";
    case Outcome::crossed:
      return "it stands for the same root as another point";
    case Outcome::singular:
    case Outcome::nonisolated:
      return "the Jacobian is singular there";
    case Outcome::precision_limit:
      return "a proof needs more precision than is allowed";
    default:
      return "it is not close to a regular root";
  }
}

}  // namespace rootpath
