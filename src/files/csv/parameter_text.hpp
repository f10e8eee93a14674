// A parameter's value as a cell that reads back as a row of a sweep: 0.25, 6e23, 1+2i.
#pragma once

#include <string>

#include "numeric/rational.hpp"

namespace rootpath {

// Exact if it is a decimal of up to 40 digits, and otherwise rounded to 17.
void put_parameter(std::string& out, const Rational& value);

}  // namespace rootpath
