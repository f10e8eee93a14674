// rootpath._core: the library's functions over plain Python values. The package gives them their shape.
#include <pybind11/complex.h>

#include "columns.hpp"
#include "watch.hpp"

namespace rootpath::python {
namespace {

using namespace py::literals;

// From a `Request` of _equations.py.
SolveRequest request_from(const py::object& given) {
  SolveRequest request;
  request.options = given.attr("options").cast<std::map<std::string, std::string>>();
  const py::object source = given.attr("source");
  if (py::isinstance<py::str>(source)) {
    request.system = source.cast<std::string>();
    if (given.attr("declared").cast<bool>()) return request;
    request.variables = given.attr("variables").cast<std::vector<std::string>>();
    request.parameters = given.attr("parameters").cast<std::vector<std::string>>();
    return request;
  }
  PolynomialSystem system{given.attr("variables").cast<std::vector<std::string>>(), {}};
  for (const py::handle terms : source) {
    std::vector<Monomial>& equation = system.equations.emplace_back();
    for (const py::handle term : terms) {
      auto [coefficient, exponents] = term.cast<std::pair<std::complex<double>, std::vector<unsigned>>>();
      equation.push_back({coefficient, std::move(exponents)});
    }
  }
  request.system = std::move(system);
  return request;
}

// Each is a complex number, or a pair of strings.
std::vector<GivenNumber> numbers_from(const py::handle& given) {
  std::vector<GivenNumber> numbers;
  for (const py::handle number : given) {
    if (py::isinstance<py::tuple>(number)) {
      auto [real, imaginary] = number.cast<TextPair>();
      numbers.emplace_back(DecimalComplex{std::move(real), std::move(imaginary)});
    } else {
      numbers.emplace_back(number.cast<std::complex<double>>());
    }
  }
  return numbers;
}

std::vector<std::vector<GivenNumber>> points_from(const py::object& given) {
  std::vector<std::vector<GivenNumber>> points;
  for (const py::handle point : given) points.push_back(numbers_from(point));
  return points;
}

py::dict to_python(const FoundRoots& found) {
  RootColumns columns;
  columns.add(found.roots);
  return py::dict("variables"_a = found.variables, "columns"_a = columns.to_python(),
                  "resolved"_a = found.resolved, "grade"_a = grade_name(found.grade),
                  "doubts"_a = found.doubts, "nonisolated"_a = bytes_of_points(found.nonisolated),
                  "summary"_a = found.summary, "warnings"_a = found.warnings);
}

py::dict solve(const py::object& given, const py::object& show) {
  Watch watch;
  const SolveRequest request = watch.attached(request_from(given));
  FoundRoots found;
  watch.run(show, [&] { found = find_roots(request); });
  return to_python(found);
}

py::dict certify(const py::object& given, const py::object& given_points, const py::object& show) {
  Watch watch;
  const SolveRequest request = watch.attached(request_from(given));
  const std::vector<std::vector<GivenNumber>> points = points_from(given_points);
  CertifiedPoints found;
  watch.run(show, [&] { found = certify_points(request, points); });
  py::list verdicts;
  for (const PointVerdict& point : found.points)
    verdicts.append(py::make_tuple(point.root, rounded_up(point.distance), point.refusal));
  py::dict result = to_python(found);
  result["points"] = verdicts;
  return result;
}

// A ParameterFamily or a ComponentSet, with the watch that its request refers to.
template <class Solved>
struct Watched {
  Watched(const py::object& given, const py::object& show) {
    const SolveRequest request = watch.attached(request_from(given));
    watch.run(show, [&] { solved = std::make_unique<Solved>(request); });
  }

  Watch watch;
  std::unique_ptr<Solved> solved;
};
using WatchedFamily = Watched<ParameterFamily>;
using WatchedComponents = Watched<ComponentSet>;

py::dict family_facts(const WatchedFamily& family) {
  const FamilyFacts& facts = family.solved->facts();
  return py::dict("variables"_a = facts.variables, "parameters"_a = facts.parameters,
                  "generic_roots"_a = facts.generic_roots, "resolved"_a = facts.resolved,
                  "warnings"_a = facts.warnings);
}

py::dict solve_member(WatchedFamily& family, const py::object& given, const py::object& show) {
  const std::vector<GivenNumber> values = numbers_from(given);
  FoundRoots found;
  family.watch.run(show, [&] { found = family.solved->solve(values); });
  return to_python(found);
}

py::dict sweep(WatchedFamily& family, std::size_t rows, const ParameterFamily::Values& values,
               const py::object& show) {
  RootColumns columns;
  std::vector<std::int64_t> counts;
  std::vector<std::string_view> grades;
  std::map<std::size_t, std::string> doubts;
  std::map<std::size_t, std::vector<Doubles>> nonisolated;
  const auto take = [&](std::size_t row, const FoundRoots& found) {
    columns.add(found.roots);
    counts.push_back(std::ssize(found.roots));
    grades.push_back(grade_name(found.grade));
    if (!found.resolved) doubts[row] = found.doubts;
    if (!found.nonisolated.empty()) nonisolated[row] = found.nonisolated;
  };
  family.watch.run(show, [&] { family.solved->sweep(rows, values, take); });
  py::dict curves;
  for (const auto& [row, points] : nonisolated) curves[py::int_(row)] = bytes_of_points(points);
  return py::dict("columns"_a = columns.to_python(), "counts"_a = bytes_of(counts), "grades"_a = grades,
                  "doubts"_a = doubts, "nonisolated"_a = curves);
}

// `given` is a contiguous table of complex doubles.
py::dict sweep_doubles(WatchedFamily& family, const py::buffer& given, const py::object& show) {
  const py::buffer_info table = given.request();
  const auto values = [&](std::size_t row) {
    const auto* first = static_cast<const std::complex<double>*>(table.ptr) + row * table.shape[1];
    return std::vector<GivenNumber>(first, first + table.shape[1]);
  };
  return sweep(family, table.shape[0], values, show);
}

py::dict sweep_numbers(WatchedFamily& family, const py::object& given, const py::object& show) {
  const std::vector<std::vector<GivenNumber>> table = points_from(given);
  const auto values = [&](std::size_t row) { return table[row]; };
  return sweep(family, table.size(), values, show);
}

py::dict component_facts(const WatchedComponents& set) {
  const ComponentFacts& facts = set.solved->facts();
  py::list components;
  for (const FoundComponent& found : facts.components) {
    components.append(py::make_tuple(found.dimension, found.degree, found.multiplicity, found.certified,
                                     bytes_of_points(found.witness_points)));
  }
  return py::dict("variables"_a = facts.variables, "components"_a = components, "resolved"_a = facts.resolved,
                  "doubts"_a = facts.doubts, "summary"_a = facts.summary, "warnings"_a = facts.warnings);
}

py::bytearray sample(WatchedComponents& set, std::size_t component, std::size_t count,
                     const py::object& show) {
  std::vector<Doubles> points;
  set.watch.run(show, [&] { points = set.solved->sample(component, count); });
  return bytes_of_points(points);
}

py::list locate(WatchedComponents& set, const py::object& given, double tolerance, const py::object& show) {
  const std::vector<std::vector<GivenNumber>> points = points_from(given);
  std::vector<Membership> found;
  set.watch.run(show, [&] { found = set.solved->locate(points, tolerance); });
  py::list result;
  for (const Membership& point : found) result.append(py::make_tuple(point.components, point.resolved));
  return result;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 asks for this signature.
void raise_input_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const SolveError& error) {
    const py::object type = py::module_::import("rootpath._errors").attr("InputError");
    const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
    PyErr_SetObject(type.ptr(), type(error.status(), message).ptr());
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(raise_input_error);
  module.attr("__version__") = ROOTPATH_VERSION;
  module.def("solve", solve).def("certify", certify);
  py::class_<WatchedFamily>(module, "Family")
      .def(py::init<const py::object&, const py::object&>())
      .def("facts", family_facts)
      .def("solve", solve_member)
      .def("sweep_doubles", sweep_doubles)
      .def("sweep_numbers", sweep_numbers);
  py::class_<WatchedComponents>(module, "Components")
      .def(py::init<const py::object&, const py::object&>())
      .def("facts", component_facts)
      .def("sample", sample)
      .def("locate", locate);
}

}  // namespace rootpath::python
