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
}

}  // namespace rootpath::python
