// Predicts the next point from the path's Taylor series, whose coefficients all come from the
// corrector's last factorisation. The series is summed as a Padé approximant with one pole shared by
// all coordinates, so the local error has order 4.
//
// Near t = 0 a path goes like a + b t^v. The series is then rewritten in s = ((t / t0)^v - 1) / v, in
// which that term is a straight line, so one step can cross decades of t. For v near 0 this is
// stepping in log t, and for v = 1 it is stepping in t.
#pragma once

#include <array>

#include "tracker/linearisation.hpp"

namespace rootpath {

template <class S>
class SeriesPredictor {
 public:
  using Z = Complex<S>;
  using M = Size<S>;
  using C = Complex<M>;

  SeriesPredictor(const Homotopy& homotopy, const Z& zero, const TrackerSettings& settings)
      : arrangement_(homotopy.arrangement),
        first_term_say_(homotopy.order_matters ? least_first_term_say : usual_first_term_say),
        is_euler_(settings.predictor == Predictor::euler),
        may_bend_(!is_euler_ && settings.step_control == StepControl::from_predictor),
        point_(arrangement_.coordinates(), zero),
        scratch_(point_) {
    for (std::size_t k = 0; k < series_order; ++k) {
      coefficients_[k] = point_;
      scaled_[k].resize(arrangement_.unknowns);
    }
  }

  // The last accepted point of each lane.
  [[nodiscard]] std::span<Z> point() { return point_; }
  void report_outlook(int i, Outlook& outlook) const {
    const auto of = [i](const M& value) { return static_cast<double>(lane(value, i)); };
    outlook.alpha = of(shape_.alpha);
    outlook.radius = of(radius_);
    outlook.last_term = of(last_term_);
    outlook.pole = {of(pole_.re) * outlook.radius, of(pole_.im) * outlook.radius};
  }
  [[nodiscard]] Wide speed(int i) const { return lane(speed_, i); }

  // Lanes with s = 0 stay where they are, whether or not they have a series.
  void predict(const C& s, std::span<Z> out) const {
    const C square = s * s;
    const C tail = square * s / (C{uniform<S>(1), M{}} - pole_ * s);
    const std::array<C, series_order> weights{s + square * shape_.second + tail * shape_.third,
                                              square + tail * (2 * shape_.second), tail};
    std::array<Z, series_order> factors{from_size<S>(is_euler_ ? s : weights[0]), from_size<S>(weights[1]),
                                        from_size<S>(weights[2])};
    const Mask<S> moving = norm(s) > 0;
    for (std::size_t j = 0; j < point_.size(); ++j) {
      out[j] = point_[j];
      if (!any(moving)) continue;
      ComplexSum<S> sum(StartingFrom{}, point_[j]);
      for (std::size_t k = 0; k < (is_euler_ ? 1 : series_order); ++k)
        sum.add_product(factors[k], coefficients_[k][j]);
      assign_where(moving, out[j], sum.total());
    }
  }

  // Takes the series at the linearisation's point, in the lanes of the mask.
  void expand(Linearisation<S>& at, Mask<S> lanes, bool measures_slide) {
    for (std::size_t k = 0; k < series_order; ++k) {
      at.load_series(k + 1);
      if (k == 0 && measures_slide) measure_slide(at);
      at.lu().solve(at.solution());
      const std::span<Z> change =
          k + 1 < series_order ? at.evaluator().coordinates(k + 1) : std::span(scratch_);
      at.unscale(at.solution(), change);
      Z* coefficient = coefficients_[k].data();
      for (const Z& z : change) assign_where(lanes, *coefficient++, z);
      C* scaled = scaled_[k].data();
      for (const Z& z : at.solution()) *scaled++ = leading_parts(z);
    }
    fit_shape(lanes);
  }

  [[nodiscard]] Trend::Slide slide(int i) const {
    return {lane(across_, i), lane(largest_of(coefficients_[0]), i)};
  }

  void report_trend(int i, Trend& trend) const {
    trend.valuation = {lane(valuation_.re, i), lane(valuation_.im, i)};
    trend.speed = lane(speed_, i);
    trend.escapes.clear();
    for (const Arrangement::Group& group : arrangement_.groups) {
      if (group.affine) trend.escapes.push_back(escape_of(i, group.anchor));
    }
    if (!arrangement_.groups.empty()) return;
    std::size_t largest = 0;
    for (std::size_t j = 1; j < point_.size(); ++j) {
      if (norm(approximate_lane(point_[j], i)) > norm(approximate_lane(point_[largest], i))) largest = j;
    }
    const Trend::Escape growth = escape_of(i, largest);
    trend.escapes.push_back(growth.size > 1 ? Trend::Escape{1 / growth.size, -growth.valuation, -growth.drift}
                                            : Trend::Escape{});
  }

 private:
  // Valuations above this count as 1, where the series is in t and can reach t = 0.
  static constexpr double nearly_linear = 0.9;
  // The least exponent; it stands in for log t and keeps the formulas free of a special case.
  static constexpr double least_alpha = 0x1p-12;
  // The series is rewritten only if that shrinks the square of its last term by this much.
  static constexpr double gain_to_bend = 0.25;
  // The second term may vanish by chance or by the choice of alpha, so the first has a say in the radius.
  // That lets nearly straight paths that nearly meet change places, so where order matters it has little.
  static constexpr double usual_first_term_say = 0.5;
  static constexpr double least_first_term_say = 0x1p-53;
  // The radius of a series that seems to end.
  static constexpr double largest_radius = 64;

  // With u = t / t0 - 1 = s + second s^2 + third s^3, the coefficients in s are y1, y2 and y3.
  struct Shape {
    M alpha = uniform<S>(1);
    M second{};
    M third{};
    M y2_y2{};
    M y3_y3{};
    C y2_y3{};
  };

  [[nodiscard]] static M largest_of(std::span<const Z> vector) {
    M largest{};
    for (const Z& z : vector) largest = larger(magnitude(z), largest);
    return largest;
  }

  // While the solution vector holds the first coefficient's right-hand side.
  void measure_slide(Linearisation<S>& at) {
    const std::span<Z> turned = std::span(scratch_).first(arrangement_.unknowns);
    at.turn_entries(turned);
    at.lu().solve(turned);
    at.unscale(turned, scratch_);
    across_ = largest_of(scratch_);
  }

  [[nodiscard]] Shape shape_for(const M& alpha) const {
    Shape shape{alpha, (1 - alpha) * 0.5, (1 - alpha) * (1 - 2 * alpha) * (1.0 / 6)};
    for (std::size_t j = 0; j < arrangement_.unknowns; ++j) {
      const C y2 = scaled_[1][j] + scaled_[0][j] * shape.second;
      const C y3 = scaled_[2][j] + scaled_[1][j] * (2 * shape.second) + scaled_[0][j] * shape.third;
      shape.y2_y2 += norm(y2);
      shape.y3_y3 += norm(y3);
      shape.y2_y3 += conj(y2) * y3;
    }
    return shape;
  }

  static void take_where(Mask<S> lanes, M& to, const M& from) { to = select(lanes, from, to); }
  static void take_where(Mask<S> lanes, C& to, const C& from) {
    to = {select(lanes, from.re, to.re), select(lanes, from.im, to.im)};
  }
  static void take_where(Mask<S> lanes, Shape& to, const Shape& from) {
    for (M Shape::*part : {&Shape::alpha, &Shape::second, &Shape::third, &Shape::y2_y2, &Shape::y3_y3}) {
      take_where(lanes, to.*part, from.*part);
    }
    take_where(lanes, to.y2_y3, from.y2_y3);
  }

  void fit_shape(Mask<S> lanes) {
    M y1_y1 = uniform<S>(Scalar<S>::tiny);
    C y1_y2{};
    for (std::size_t j = 0; j < arrangement_.unknowns; ++j) {
      y1_y1 += norm(scaled_[0][j]);
      y1_y2 += conj(scaled_[0][j]) * scaled_[1][j];
    }
    const C valuation = C{uniform<S>(1), M{}} + y1_y2 * (2 / y1_y1);
    Shape shape = shape_for(uniform<S>(1));
    const Mask<S> curved = (valuation.re < nearly_linear) & lanes;
    if (may_bend_ && any(curved)) {
      const Shape bent = shape_for(larger(valuation.re, uniform<S>(least_alpha)));
      take_where(curved & (bent.y3_y3 < shape.y3_y3 * gain_to_bend), shape, bent);
    }
    const M say = select(shape.alpha < 1, uniform<S>(usual_first_term_say), uniform<S>(first_term_say_));
    const M speed = square_root(y1_y1);
    const M last = shape.y3_y3 + Scalar<S>::tiny;
    const M second = larger(shape.y2_y2, speed * square_root(last) * say);
    take_where(lanes, speed_, speed);
    take_where(lanes, shape_, shape);
    take_where(lanes, valuation_, valuation);
    take_where(lanes, pole_, shape.y2_y3 / second);
    const M radius = smaller(square_root(second / last), uniform<S>(largest_radius));
    take_where(lanes, radius_, select(shape.y3_y3 > 0, radius, uniform<S>(largest_radius)));
    take_where(lanes, last_term_, square_root(last) * radius * radius * radius);
  }

  [[nodiscard]] Trend::Escape escape_of(int i, std::size_t j) const {
    const Cwide x = approximate_lane(point_[j], i);
    if (norm(x) == 0) return {0, {}, {}};
    const Cwide valuation = approximate_lane(coefficients_[0][j], i) / x;
    const Cwide second = approximate_lane(coefficients_[1][j], i) / x;
    return {modulus(x), valuation, valuation + second + second - valuation * valuation};
  }

  const Arrangement& arrangement_;
  double first_term_say_;
  bool is_euler_;
  bool may_bend_;
  std::vector<Z> point_;
  std::vector<Z> scratch_;
  std::array<std::vector<Z>, series_order> coefficients_;  // In u.
  std::array<std::vector<C>, series_order> scaled_;        // The same, in the weighted norm.
  Shape shape_;
  C valuation_{};
  M speed_{};
  M across_{};
  C pole_{};  // The reciprocal of its place in s.
  M radius_{};
  M last_term_{};
};

}  // namespace rootpath
