#include "task/version.hpp"

namespace rootpath {

std::string_view version_banner() { return "Rootpath " ROOTPATH_VERSION; }

}  // namespace rootpath
