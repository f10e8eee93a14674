#include "task/file_patch.hpp"

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// Dividing with these extra bits adds nothing to the error of a coordinate.
constexpr int guard_bits = 16;

// `convert` makes a Number of a Cdouble.
template <class Number, class Groups, class Convert>
void divide_by_forms(std::vector<Number>& coordinates, const Groups& groups, Convert convert) {
  for (const auto& group : groups) {
    Number form{};
    for (const auto& member : group) form += convert(member.coefficient) * coordinates[member.coordinate];
    if (form == Number{}) continue;
    for (const auto& member : group) coordinates[member.coordinate] = coordinates[member.coordinate] / form;
  }
}

}  // namespace

std::size_t affine_group_count(const System& system) {
  return system.groups.size() - (system.variables.size() - system.dimension());
}

FilePatch::FilePatch(const System& system, std::uint64_t seed)
    : homogenising_count_(affine_group_count(system)), size_(homogenising_count_ + system.variables.size()) {
  Random random(seed, "patch of the files");
  std::size_t homogenising = 0;
  for (const VariableGroup& group : system.groups) {
    std::vector<Member>& members = groups_.emplace_back();
    if (!group.projective) members.push_back({homogenising++, {1, 0}});
    for (const std::size_t variable : group.variables) {
      members.push_back({homogenising_count_ + variable, group.projective ? random.phase() : Cdouble{}});
    }
  }
}

std::vector<std::vector<Rational>> FilePatch::matrix() const {
  std::vector<std::vector<Rational>> rows;
  for (const std::vector<Member>& group : groups_) {
    std::vector<Rational>& row = rows.emplace_back(size_);
    for (const Member& member : group) row[member.coordinate] = exactly(member.coefficient);
  }
  return rows;
}

Point FilePatch::place(const Point& point) const {
  const std::size_t missing = size_ - point.size();
  if (point.is_double()) {
    std::vector<Cwide> coordinates(missing, {1, 0});
    for (const Cdouble& z : point.doubles()) coordinates.push_back(widen(z));
    divide_by_forms(coordinates, groups_, [](const Cdouble& z) { return widen(z); });
    std::vector<Cdouble> placed;
    placed.reserve(size_);
    for (const Cwide& z : coordinates) placed.push_back(narrow(z));
    return Point(std::move(placed));
  }
  const int bits = point.bits() + guard_bits;
  const auto lengthen = [&](const Cdouble& z) { return rounded(z, bits); };
  std::vector<Cmp> coordinates = point.all(bits);
  coordinates.insert(coordinates.begin(), missing, lengthen({1, 0}));
  divide_by_forms(coordinates, groups_, lengthen);
  return Point(std::move(coordinates));
}

std::vector<Cmp> dehomogenise(const System& system, const std::vector<Cmp>& internal) {
  std::vector<Cmp> user(internal.end() - static_cast<std::ptrdiff_t>(system.variables.size()),
                        internal.end());
  const auto size_of = [&](std::size_t variable) { return modulus(user[variable]); };
  std::size_t homogenising = 0;
  for (const VariableGroup& group : system.groups) {
    const Cmp& unit =
        group.projective ? user[std::ranges::max(group.variables, {}, size_of)] : internal[homogenising++];
    const int bits = unit.re.bits();
    const Cmp divisor = rounded(unit, bits + guard_bits);
    for (const std::size_t variable : group.variables)
      user[variable] = rounded(user[variable] / divisor, bits);
  }
  return user;
}

}  // namespace rootpath
