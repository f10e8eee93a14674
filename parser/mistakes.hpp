// Explains a token that cannot stand where it does, by the slip that most likely put it there.
#pragma once

#include "parser/grammar.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

// `previous` comes just before `token`, and is an end token at the start of a statement.
[[noreturn]] void fail_expecting_operand(const Source& source, const Token& previous, const Token& token);
[[noreturn]] void fail_expecting_operator(const Source& source, const Token& previous, const Token& token,
                                          const Token& next);
[[noreturn]] void fail_unknown_function(const Source& source, const Token& name);
[[noreturn]] void fail_two_readings(const Source& source, std::string_view text, std::string_view one,
                                    std::string_view other);
// A symbol that the language does not have, or has no use for here.
[[noreturn]] void fail_stray_symbol(const Source& source, const Token& token);
// The `;` belongs after `last`.
[[noreturn]] void fail_missing_semicolon(const Source& source, std::string_view last);
// Refuses a statement that the end of the file cuts short.
void require_closed(const Source& source, const Statement& statement);

}  // namespace rootpath::parsing
