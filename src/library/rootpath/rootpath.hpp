// Rootpath as a library: a system of polynomials in, its isolated roots out.
// It needs C++17 and no other headers. Calls are independent, and may run on several threads at once.
#pragma once

#include <atomic>
#include <complex>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#define ROOTPATH_API __attribute__((visibility("default")))

namespace rootpath {

// A coefficient, taken as exact, times each variable to its exponent.
struct Monomial {
  std::complex<double> coefficient;
  std::vector<unsigned> exponents;  // One for each variable.
};

struct PolynomialSystem {
  std::vector<std::string> variables;
  std::vector<std::vector<Monomial>> equations;  // Each is a sum that equals zero.
};

// What the statement "no isolated root is missing" rests on, from the weakest to the strongest.
enum class ResultGrade : std::uint8_t {
  none,       // It is not made.
  estimated,  // The loops of monodromy found no more.
  followed,   // Each other path was followed until it looked infinite or singular.
  counted,    // The roots agree with an exact count modulo a prime, or with a trace test.
  proved,     // The certified roots are as many as a root bound.
};

// What is set here overrides a deck's CONFIG section.
struct SolveOptions {
  std::optional<std::uint64_t> seed;
  std::optional<int> digits;  // Correct digits in every root.
  int threads = 0;            // Zero: one for each core.
  bool certify = true;
};

struct DecimalComplex {
  std::string real;
  std::string imag;
};

struct FoundRoot {
  std::vector<std::complex<double>> coordinates;
  std::vector<DecimalComplex> decimals;  // The same with every digit that was computed, at any size.
  long double error = 0;                 // A bound for each of the computed coordinates.
  unsigned multiplicity = 1;
  bool real = false;
  bool singular = false;
  bool certified = false;            // Proved to exist, to be simple, and to differ from the others.
  bool isolation_undecided = false;  // It may lie on a curve of solutions.
  bool positive = false;             // Real, and every coordinate exceeds its error.
};

struct SolveResult {
  std::vector<std::string> variables;
  std::vector<FoundRoot> roots;  // The finite ones, each once, in an order that does not depend on the seed.
  std::vector<std::vector<std::complex<double>>> nonisolated;  // Points found on curves and surfaces.
  std::uint64_t paths = 0;
  // Every path is accounted for. Otherwise roots may be missing, and `summary` says why.
  bool resolved = false;
  bool complete = false;  // Proved: there is no other isolated root.
  ResultGrade grade = ResultGrade::none;
  std::string summary;  // As `solve` prints it.
  std::vector<std::string> warnings;
};

// Bad input. Numerical trouble is never an exception: it shows in SolveResult::resolved.
class ROOTPATH_API SolveError : public std::runtime_error {
 public:
  SolveError(int status, const std::string& message) : std::runtime_error(message), status_(status) {}
  // The exit status with which `solve` reports the same error.
  [[nodiscard]] int status() const { return status_; }

 private:
  int status_;
};

// `text` is whatever `solve` takes as a deck, such as "x^2 + y^2 = 1; x = y;". Modes that read
// further files are refused. Neither function prints or opens a file.
[[nodiscard]] ROOTPATH_API SolveResult solve(std::string_view text, const SolveOptions& options = {});
[[nodiscard]] ROOTPATH_API SolveResult solve(const PolynomialSystem& system,
                                             const SolveOptions& options = {});

// As the command prints it.
[[nodiscard]] ROOTPATH_API std::string_view grade_name(ResultGrade grade);

struct SolveProgress {
  std::uint64_t done = 0;  // Paths of the present round.
  std::uint64_t total = 0;
  std::uint64_t roots = 0;
  std::string stage;  // Empty unless the method works in stages. Then `total` says nothing of what is left.
};

// What the functions below take.
struct SolveRequest {
  std::variant<std::string, PolynomialSystem> system;
  // The command's solving options without their dashes, such as {"digits", "40"} or {"no-certify", ""}.
  std::map<std::string, std::string> options;
  const std::atomic<bool>* stop = nullptr;  // Once it is set, work ends with SolveStopped.
  // After each path, on any thread, but never twice at once.
  std::function<void(const SolveProgress&)> progress;
  // For text without declarations: all the unknowns in their order, and the names that are parameters.
  std::vector<std::string> variables;
  std::vector<std::string> parameters;
};

class ROOTPATH_API SolveStopped : public std::runtime_error {
 public:
  SolveStopped() : std::runtime_error("the work was stopped") {}
};

// Either is taken as exact. The parts of the second may also be fractions, such as "-9/4".
using GivenNumber = std::variant<std::complex<double>, DecimalComplex>;

// Here a root has `decimals` only if its `coordinates` do not hold all that was computed.
struct FoundRoots : SolveResult {
  std::string doubts;  // A line for each reason why it is not resolved, with what to try.
};

[[nodiscard]] ROOTPATH_API FoundRoots find_roots(const SolveRequest& request);

struct PointVerdict {
  std::optional<std::size_t> root;  // The certified root that the point stands for.
  long double distance = 0;         // A bound on how far it is from that root, in any coordinate.
  std::string refusal;              // Why it has none.
};

// The roots are the certified ones. It is resolved if no point is refused, and any required grade is met.
struct CertifiedPoints : FoundRoots {
  std::vector<PointVerdict> points;
};

// Proves that points from any source stand for distinct regular roots.
[[nodiscard]] ROOTPATH_API CertifiedPoints
certify_points(const SolveRequest& request, const std::vector<std::vector<GivenNumber>>& points);

struct FamilyFacts {
  std::vector<std::string> variables;
  std::vector<std::string> parameters;
  std::uint64_t generic_roots = 0;  // The isolated roots at random parameters.
  bool resolved = false;            // Otherwise there may be more.
  std::vector<std::string> warnings;
};

// A system with parameters that is compiled and solved once, and then gives the roots of any of its members.
// One thread at a time may use it. It keeps the request's flag and function, and outlasts an exception.
class ROOTPATH_API ParameterFamily {
 public:
  using Values = std::function<std::vector<GivenNumber>(std::size_t row)>;
  using Take = std::function<void(std::size_t row, const FoundRoots& roots)>;

  explicit ParameterFamily(const SolveRequest& request);
  ParameterFamily(ParameterFamily&& other) noexcept;
  ParameterFamily& operator=(ParameterFamily&& other) noexcept;
  ~ParameterFamily();

  [[nodiscard]] const FamilyFacts& facts() const;
  // The results have no summary.
  [[nodiscard]] FoundRoots solve(const std::vector<GivenNumber>& values);
  // Much faster for many rows. Both functions run on the caller's thread, each in the order of the rows. A
  // row that `solve` would refuse is not resolved, and its doubts say why. Progress counts rows.
  void sweep(std::size_t rows, const Values& values, const Take& take);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

struct FoundComponent {
  std::size_t dimension = 0;
  std::size_t degree = 0;
  unsigned multiplicity = 1;
  bool certified = false;  // All its witness points are.
  // Where it meets as many random hyperplanes as its dimension.
  std::vector<std::vector<std::complex<double>>> witness_points;
};

struct ComponentFacts {
  std::vector<std::string> variables;
  std::vector<FoundComponent> components;  // By falling dimension, then rising degree.
  bool resolved = false;                   // Otherwise `doubts` says what may be wrong.
  std::string doubts;
  std::string summary;
  std::vector<std::string> warnings;
};

struct Membership {
  std::vector<std::size_t> components;  // Places in ComponentFacts::components.
  bool resolved = false;                // Otherwise the point may lie on more.
};

// The irreducible components of a system with any number of equations. It is used as ParameterFamily is.
class ROOTPATH_API ComponentSet {
 public:
  explicit ComponentSet(const SolveRequest& request);
  ComponentSet(ComponentSet&& other) noexcept;
  ComponentSet& operator=(ComponentSet&& other) noexcept;
  ~ComponentSet();

  [[nodiscard]] const ComponentFacts& facts() const;
  // General complex points; fewer than `count` only if paths keep failing.
  [[nodiscard]] std::vector<std::vector<std::complex<double>>> sample(std::size_t component,
                                                                      std::size_t count);
  // `tolerance` is the relative error that the points may have.
  [[nodiscard]] std::vector<Membership> locate(const std::vector<std::vector<GivenNumber>>& points,
                                               double tolerance = 1e-10);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace rootpath
