// Rootpath as a library: a system of polynomials in, its isolated roots out.
// It needs C++17 and no other headers. Calls are independent, and may run on several threads at once.
#pragma once

#include <atomic>
#include <complex>
#include <cstdint>
#include <functional>
#include <map>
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

}  // namespace rootpath
