// A system from lists of terms, within the limits of one that is read from text.
#pragma once

#include <functional>
#include <span>

#include "parser/deck.hpp"

namespace rootpath {

// Takes a coefficient, which is exact, and an exponent for each variable.
using TermSink = std::function<void(Cdouble coefficient, std::span<const unsigned> exponents)>;

// `give_terms` hands over those of one equation. The names may be any text. Throws InputError.
[[nodiscard]] Deck deck_of_terms(const std::vector<std::string>& variables, std::size_t equations,
                                 const std::function<void(std::size_t equation, const TermSink&)>& give_terms,
                                 bool positive_dimensional = false);

}  // namespace rootpath
