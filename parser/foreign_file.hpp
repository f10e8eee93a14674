// Names a file that is not text for what it is, so that its user is not sent looking for a typing error.
#pragma once

#include <string_view>

namespace rootpath::parsing {

// Throws InputError if the bytes start as a known kind of document or archive does.
void refuse_foreign_file(std::string_view bytes, std::string_view file_name);
// Throws InputError if decoded text, which could not be read, has zero bytes near its start.
void refuse_binary_text(std::string_view text, std::string_view file_name);

}  // namespace rootpath::parsing
