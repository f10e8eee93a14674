// ComponentSet.
#include "task/components.hpp"

#include "task/restate.hpp"
#include "task/text.hpp"
#include "translation.hpp"

namespace rootpath {

using namespace library;

namespace {

std::vector<std::vector<std::complex<double>>> all_doubles_of(const std::vector<Point>& points) {
  std::vector<std::vector<std::complex<double>>> all(points.size());
  std::ranges::transform(points, all.begin(), doubles_of);
  return all;
}

}  // namespace

struct ComponentSet::State {
  explicit State(const SolveRequest& request)
      : job(job_for(request, facts.warnings, Purpose::components)),
        services(services_for(request)),
        decomposition(find_components(*service_for_components(job, services), job)) {
    facts.variables = names_of(job.problem.system.variables);
    facts.resolved = decomposition.resolved();
    facts.doubts = doubts_about(decomposition);
    facts.summary = summarise(job, decomposition);
    for (const WitnessSet& set : decomposition.sets) {
      int number = 0;
      for (const Component& component : components_of(set)) {
        facts.components.push_back({set.dimension, component.degree, component.multiplicity,
                                    component.certified, all_doubles_of(points_of(set, number))});
        names.push_back({set.dimension, number++});
      }
    }
  }

  // A service that has thrown is of no more use, so the next question gets a new one.
  template <class Question>
  auto ask(const Question& question) {
    try {
      if (!service) service = service_for_components(job, services);
      if (!known)
        known = std::make_unique<KnownComponents>(*service, job.problem, job.configuration.options,
                                                  decomposition);
      return question(*known);
    } catch (...) {
      known.reset();
      service.reset();
      throw;
    }
  }

  ComponentFacts facts;
  Job job;
  Services services;
  Decomposition decomposition;
  std::vector<ComponentName> names;
  std::unique_ptr<Continuation> service;
  std::unique_ptr<KnownComponents> known;
};

ComponentSet::ComponentSet(const SolveRequest& request)
    : state_(as_public_call([&] { return std::make_unique<State>(request); })) {}
ComponentSet::ComponentSet(ComponentSet&& other) noexcept = default;
ComponentSet& ComponentSet::operator=(ComponentSet&& other) noexcept = default;
ComponentSet::~ComponentSet() = default;

const ComponentFacts& ComponentSet::facts() const { return state_->facts; }

std::vector<std::vector<std::complex<double>>> ComponentSet::sample(std::size_t component,
                                                                    std::size_t count) {
  return as_public_call([&] {
    if (component >= state_->names.size())
      throw InputError(Fault::other, concat("there is no component ", component));
    if (count > sample_limit)
      throw InputError(Fault::bad_size, concat("at most ", sample_limit, " points can be sampled"));
    return all_doubles_of(
        state_->ask([&](KnownComponents& known) { return known.sample(state_->names[component], count); }));
  });
}

std::vector<Membership> ComponentSet::locate(const std::vector<std::vector<GivenNumber>>& points,
                                             double tolerance) {
  return as_public_call([&] {
    if (!(tolerance > 0 && tolerance <= membership_tolerance_limit)) {
      throw InputError(Fault::other, concat("the tolerance must be above 0 and at most ",
                                            Significant{membership_tolerance_limit}));
    }
    const Job& job = state_->job;
    const std::size_t own = stated_system(job, job.problem.system).variables.size();
    const std::vector<Point> given = !points.empty() && points[0].size() == own
                                         ? lifted_points(job, points_from(points, own))
                                         : points_from(points, state_->facts.variables.size());
    std::vector<Membership> found;
    for (const Incidence& incidence :
         state_->ask([&](KnownComponents& known) { return known.incidences(given, tolerance); })) {
      Membership& point = found.emplace_back(Membership{{}, incidence.sure});
      for (const ComponentName name : incidence.components)
        point.components.push_back(std::ranges::find(state_->names, name) - state_->names.begin());
    }
    return found;
  });
}

}  // namespace rootpath
