// Counts the calls of operator new while an engine steps.
#include <gtest/gtest.h>

#include <cstdlib>
#include <new>

#include "parser/deck.hpp"
#include "tracker/engines.hpp"

namespace {

std::size_t allocations = 0;

void* allocate(std::size_t size, std::size_t alignment) {
  ++allocations;
  void* memory = std::aligned_alloc(alignment, (size / alignment + 1) * alignment);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

void* operator new(std::size_t size) { return allocate(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
// The sanitizers bring a version of this that does not call the one above.
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return std::malloc(size); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept { std::free(memory); }

namespace rootpath {
namespace {

// With x = y = 1 at t = 1, and x = 2, y = 3 at t = 0. The third equation only squares the deck.
Homotopy sample_homotopy() {
  const System system = parse_deck("x^2 - 4 + 3*t; x*y - 6 + 5*t; t;", "deck").system;
  const std::vector<NodeId> symbols = nodes_of(system.variables);
  return make_homotopy(std::make_shared<Graph>(system.graph), std::span(system.equations).first(2),
                       {{symbols[0], symbols[2]}, symbols[1], {}}, {.unknowns = 2}, false);
}

TEST(Engine, AStepInDoubleAllocatesNothing) {
  const Homotopy homotopy = sample_homotopy();
  const TrackerSettings settings{.largest_step = 0.02};
  const PathConstants constants;
  for (const InstructionSet set : {InstructionSet::baseline, InstructionSet::avx2, InstructionSet::avx512}) {
    if (!is_available(set)) continue;
    SCOPED_TRACE(name_of(set));
    const std::size_t at_first = allocations;
    const std::unique_ptr<Engine> engine = make_engine({.homotopy = &homotopy}, settings, set);
    Track track{.homotopy = &homotopy,
                .constants = &constants,
                .point = Point(std::vector<Cdouble>(2, {1, 0})),
                .t = {1, 0}};
    PathJob job{.settings = &settings, .track = &track, .segment = {.tolerance = 1e-8L}};
    std::vector<PathJob*> lanes(engine->width());
    lanes.back() = &job;
    const std::size_t before_steps = allocations;
    while (job.status == Status::running) engine->advance(lanes);
    EXPECT_EQ(allocations, before_steps);
    EXPECT_GT(before_steps, at_first) << "the counter is not at work";
    ASSERT_EQ(job.status, Status::arrived);
    EXPECT_GE(job.log.steps, 50U);
    EXPECT_LT(modulus(track.point.approximate(1) - Cwide{3, 0}), 1e-7L);
  }
}

}  // namespace
}  // namespace rootpath
