// Reads a deck again with its named numbers as parameters, which gives the family that its author had in
// mind.
#pragma once

#include <span>
#include <string_view>

#include "solver/options.hpp"

namespace rootpath {

// `statements` are as Deck::statements. Nothing if no name stands for a plain number, or one of them cannot
// be a parameter, as in an exponent. If `only` lists names, just those are opened, in its order.
[[nodiscard]] std::optional<NamedData> open_constants(std::string_view statements,
                                                      std::span<const std::string> only = {});

}  // namespace rootpath
