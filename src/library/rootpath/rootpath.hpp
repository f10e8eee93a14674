// Rootpath as a library: a system of polynomials in, its isolated roots out.
// It needs C++17 and no other headers. Calls are independent, and may run on several threads at once.
#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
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
  none,      // It is not made.
  followed,  // Each other path was followed until it looked infinite or singular.
  counted,   // The roots agree with an exact count modulo a prime, or with a trace test.
  proved,    // The certified roots are as many as a root bound.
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

}  // namespace rootpath
