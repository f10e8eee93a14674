// `solve count DECK`: each root bound, without tracking.
#include "cli/commands.hpp"
#include "cli/heartbeat.hpp"
#include "numeric/error.hpp"
#include "task/solving_options.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

std::vector<OptionSpec> options() { return {set_option(), seed_option()}; }

int run(const Invocation& invocation) {
  Request request;
  if (!invocation.line.operands().empty()) request.deck = invocation.line.operands()[0];
  request.choices = read_choices(invocation.line);
  Job job = load_deck(request);
  if (job.task == Task::follow_homotopy) {
    throw InputError(Fault::conflict, "a UserHomotopy has no root bound: it has a path for each start point");
  }
  const Options& settings = job.configuration.options;
  job.problem.final_parameters = draw_parameters(job.problem.system, settings.seed);
  const std::vector<RootBound> bounds = [&] {
    const Heartbeat heartbeat("searching for mixed cells");
    return count_roots(job.problem, settings);
  }();
  std::size_t width = 0;
  for (const RootBound& bound : bounds) width = std::max(width, bound.name.size() + 2);
  for (const RootBound& bound : bounds) print(concat(padded(bound.name + ": ", width), bound.count, '\n'));
  return status_success;
}

}  // namespace

const Command count_command{
    "count", "[DECK]", 0, 1, "Prints each bound on the number of roots, without tracking.", options, run};

}  // namespace rootpath
