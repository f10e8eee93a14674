#include "files/json/components_json.hpp"

#include "files/json/json.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

constexpr int components_json_version = 1;

std::string document(std::string_view format, const std::function<void(JsonWriter&)>& put_fields) {
  std::string out;
  JsonWriter json(out);
  json.object([&] {
    json.field("format", format).field("version", components_json_version);
    put_fields(json);
  });
  return out + '\n';
}

void put_witness_points(JsonWriter& json, std::span<const WitnessPoint* const> points,
                        const FileSettings& settings) {
  json.array(points, [&](const WitnessPoint* point) {
    json.new_line().object([&] {
      put_json_point(json.key("point"), point->point, settings);
      json.field("error", point->error)
          .field("condition", point->condition)
          .field("certified", point->certified);
    });
  });
}

void put_set(JsonWriter& json, const WitnessSet& set, const FileSettings& settings) {
  json.field("dimension", set.dimension).key("slice").array(set.slice, [&](const ExactForm& form) {
    std::vector<Cmp> row;
    for (const Rational& z : form) row.push_back(rounded(z, double_bits));
    put_json_point(json.new_line(), compact_point(std::move(row)), {});
  });
  std::map<int, std::vector<const WitnessPoint*>> members;
  for (const WitnessPoint& point : set.points) members[point.component].push_back(&point);
  int number = 0;
  json.new_line().key("components").array(components_of(set), [&](const Component& component) {
    json.new_line().object([&] {
      json.field("number", number)
          .field("degree", component.degree)
          .field("multiplicity", component.multiplicity);
      json.field("deflations", members[number][0]->deflations).field("certified", component.certified);
      put_witness_points(json.key("points"), members[number++], settings);
    });
  });
  put_witness_points(json.key("unclassified"), members[WitnessPoint::unclassified], settings);
}

}  // namespace

std::string components_json(const System& system, const Decomposition& decomposition,
                            const FileSettings& settings) {
  return document("rootpath-components", [&](JsonWriter& json) {
    put_json_names(json.new_line().key("variables"), system.variables);
    json.field("projective", decomposition.projective).field("rank", decomposition.rank);
    json.new_line().field("seed", settings.seed).field("paths", decomposition.paths);
    json.field("resolved", decomposition.resolved()).key("doubts").object([&] {
      const ComponentDoubts& doubts = decomposition.doubts;
      json.field("lost_paths", doubts.lost_paths).field("possible_junk", doubts.possible_junk);
      json.field("undeflated", doubts.undeflated).field("failed_traces", doubts.failed_traces);
    });
    json.new_line().key("dimensions").array(decomposition.sets, [&](const WitnessSet& set) {
      json.new_line().object([&] { put_set(json, set, settings); });
    });
  });
}

std::string points_json(const System& system, std::span<const Point> points, const FileSettings& settings) {
  return document("rootpath-points", [&](JsonWriter& json) {
    put_json_names(json.key("variables"), system.variables);
    json.key("points").array(points,
                             [&](const Point& point) { put_json_point(json.new_line(), point, settings); });
  });
}

std::string incidences_json(std::span<const Incidence> incidences) {
  return document("rootpath-membership", [&](JsonWriter& json) {
    json.key("points").array(incidences, [&](const Incidence& incidence) {
      json.new_line().object([&] {
        json.field("satisfies_equations", incidence.satisfies_equations).field("resolved", incidence.sure);
        json.key("components").array(incidence.components, [&](const ComponentName& name) {
          json.object([&] { json.field("dimension", name.dimension).field("number", name.number); });
        });
      });
    });
  });
}

std::string stabilisation_json(std::size_t dimension, bool is_smooth) {
  return document("rootpath-isosingular",
                  [&](JsonWriter& json) { json.field("dimension", dimension).field("smooth", is_smooth); });
}

std::string projection_json(const Projection& projection) {
  return document("rootpath-projection", [&](JsonWriter& json) {
    json.field("image_dimension", projection.image_dimension).field("image_degree", projection.image_degree);
    json.field("fibre_dimension", projection.fibre_dimension).field("fibre_degree", projection.fibre_degree);
    json.field("resolved", projection.sure);
  });
}

}  // namespace rootpath
