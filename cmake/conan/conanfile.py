"""A Conan 2 recipe for the checkout that it lies in. It has not been tried with Conan itself.

conan create cmake/conan -s compiler.cppstd=20
"""

import os

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy
from conan.tools.microsoft import is_msvc


class Shunt(ConanFile):
    name = "shunt"
    version = "1.1.0"
    description = "Header-only expression parser and evaluator, at run time and compile time"
    license = "MIT"
    package_type = "header-library"
    settings = "os", "compiler"
    no_copy_source = True

    def export_sources(self):
        root = os.path.join(self.recipe_folder, "..", "..")
        for pattern in ("LICENSE", "include/*"):
            copy(self, pattern, root, self.export_sources_folder)

    def validate(self):
        check_min_cppstd(self, 20)

    def package(self):
        copy(self, "LICENSE", self.source_folder, os.path.join(self.package_folder, "licenses"))
        copy(self, "include/*", self.source_folder, self.package_folder)

    def package_id(self):
        self.info.clear()

    def package_info(self):
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        if self.settings.os in ("Linux", "FreeBSD"):
            self.cpp_info.system_libs = ["pthread"]
        if is_msvc(self):
            self.cpp_info.cxxflags = ["/utf-8"]
