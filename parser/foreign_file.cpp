#include "parser/foreign_file.hpp"

#include <array>

#include "numeric/error.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t bytes_searched = 1U << 16U;

struct Signature {
  std::string_view start;
  std::string_view inside;  // Must occur too.
  std::string_view kind;
  std::string_view remedy;
};

constexpr std::string_view copy_out = "Copy the text into a plain text file.";
constexpr std::string_view export_sheet = "Save a table as CSV, or copy equations into a plain text file.";
constexpr std::string_view unpack = "Unpack it first.";
constexpr std::string_view zip = "PK\3\4";

// The first that fits counts.
constexpr std::array signatures{
    Signature{"%PDF-", "", "a PDF document", copy_out},
    Signature{"%!PS", "", "a PostScript document", copy_out},
    Signature{"{\\rtf", "", "a document in Rich Text Format", copy_out},
    Signature{zip, "xl/", "an Excel spreadsheet", export_sheet},
    Signature{zip, "opendocument.spreadsheet", "an OpenDocument spreadsheet", export_sheet},
    Signature{zip, "word/", "a Word document", copy_out},
    Signature{zip, "opendocument.text", "an OpenDocument text", copy_out},
    Signature{zip, "", "a ZIP archive, or a spreadsheet or document packed as one", unpack},
    Signature{"\xD0\xCF\x11\xE0", "", "an Excel spreadsheet or a Word document", export_sheet},
    Signature{"\x1F\x8B", "", "a gzip archive", unpack},
    Signature{"BZh", "1AY&SY", "a bzip2 archive", unpack},
    Signature{"\xFD"
              "7zXZ",
              "", "an xz archive", unpack},
    Signature{"\x28\xB5\x2F\xFD", "", "a Zstandard archive", unpack},
    Signature{"\x89PNG", "", "a PNG image", "Type the equations into a plain text file."},
    Signature{"\xFF\xD8\xFF", "", "a JPEG image", "Type the equations into a plain text file."},
    Signature{"MATLAB ", "MAT-file", "a MATLAB data file", copy_out},
    Signature{"\x89HDF", "", "an HDF5 data file", copy_out},
    Signature{"\x93NUMPY", "", "a NumPy array", copy_out},
    Signature{"SQLite format 3\0"sv, "", "an SQLite database", copy_out},
    Signature{"\x7F"
              "ELF",
              "", "a program", "Name the file that holds the equations."},
    Signature{"(* Content-type: application/", "", "a Mathematica notebook", copy_out},
    Signature{"{", "\"cells\":", "a Jupyter notebook", copy_out},
};

}  // namespace

void refuse_foreign_file(std::string_view bytes, std::string_view file_name) {
  bytes = bytes.substr(0, bytes_searched);
  for (const Signature& signature : signatures) {
    if (!bytes.starts_with(signature.start) || bytes.find(signature.inside) == std::string_view::npos)
      continue;
    throw InputError(Fault::syntax, concat({file_name, ": this is ", signature.kind, ", not plain text\n",
                                            signature.remedy}));
  }
}

void refuse_binary_text(std::string_view text, std::string_view file_name) {
  if (text.substr(0, bytes_searched).find('\0') == std::string_view::npos) return;
  throw InputError(Fault::syntax,
                   concat({file_name, ": this is a binary file, or text in an unknown encoding\n",
                           "Save it as plain text, in UTF-8."}));
}

}  // namespace rootpath::parsing
