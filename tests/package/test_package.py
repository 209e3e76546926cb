"""Takes lgt as its users do, each way in a folder outside the checkout: `make test-package`."""

import gzip
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
BUILD = PROJECT / os.environ.get("LGT_BUILD", "build")
INSTALLED = ["bin/lgt", "lib/liblgt.a", "lib/liblgt.so", "lib/liblgt.so.0", "include/lgt.h",
             "lib/pkgconfig/lgt.pc", "lib/cmake/lgt/lgt-config.cmake",
             "share/bash-completion/completions/lgt", "share/zsh/site-functions/_lgt",
             "share/fish/vendor_completions.d/lgt.fish"]
TYPED_PROGRAM = """import "std/dlist";
type pair(_X) = {Pair(int, int, _X)};
let twice (n : int) : pair = {Pair(n, n, _X)};
twice 21"""


class Installations(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        shutil.copytree(PROJECT / "examples" / "embed", self.folder / "host")

    def do(self, *command, input="", **variables):
        environment = {key: value for key, value in os.environ.items()
                       if not key.startswith(("MAKE", "GIT_"))}
        done = subprocess.run([str(word) for word in command], input=input, text=True,
                              capture_output=True, cwd=self.folder,
                              env={**environment, **variables})
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def check_host(self, host, **variables):
        self.assertEqual(self.do(host, "host/deque.lgt", 2, input="1 3 2 0", **variables),
                         "3\n3\n2\n")

    def check_cmake_host(self, *definitions):
        self.do("cmake", "-S", "host", "-B", "built", *definitions)
        self.do("cmake", "--build", "built", "--parallel", os.cpu_count(), "--target", "window")
        self.check_host("built/window")

    def check_links(self, documents):
        self.assertTrue((documents / "docs").is_dir())
        for page in documents.rglob("*.md"):
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
            for target in re.findall(r'(?:\]\(|src=")(?!https://)([^)#"]+)', prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def check_installation(self, prefix, manual="lgt.1"):
        for name in [*INSTALLED, f"share/man/man1/{manual}"]:
            self.assertGreater((prefix / name).stat().st_size, 0, name)
        self.check_links(prefix / "share/doc/lgt")
        self.assertEqual(self.do(prefix / "bin/lgt", "-", input=TYPED_PROGRAM),
                         "{Pair(21, 21, _X)}\n")
        flags = shlex.split(self.do("pkg-config", "--cflags", "--libs", "lgt",
                                    PKG_CONFIG_PATH=str(prefix / "lib/pkgconfig")))
        self.do("cc", "host/window.c", *flags, "-o", "window")
        self.check_host("./window", LD_LIBRARY_PATH=str(prefix / "lib"))
        self.check_cmake_host(f"-DCMAKE_PREFIX_PATH={prefix}")
        return flags

    def unpack(self):
        package = max(BUILD.glob("lgt_*.deb"), key=lambda path: path.stat().st_mtime)
        self.do("dpkg-deb", "--raw-extract", package, "root")
        return package

    def test_the_debian_package(self):
        self.assertRegex(self.do("dpkg-deb", "--field", self.unpack(), "Depends"),
                         "libcjson.*libedit")
        self.check_installation(self.folder / "root/usr", manual="lgt.1.gz")

    def test_what_debian_policy_asks_for(self):
        version = self.do("dpkg-deb", "--field", self.unpack(), "Version").strip()
        root = self.folder / "root"
        self.assertEqual((root / "DEBIAN/shlibs").read_text(), f"liblgt 0 lgt (>= {version})\n")
        self.assertEqual((root / "DEBIAN/triggers").read_text(), "activate-noawait ldconfig\n")
        changes = gzip.decompress((root / "usr/share/doc/lgt/changelog.gz").read_bytes()).decode()
        self.assertEqual(self.do("dpkg-parsechangelog", "-l-", "-SVersion", input=changes).strip(),
                         version)
        # Once the project has a licence, the copyright file must give it.
        self.assertEqual("no licence file" in (root / "usr/share/doc/lgt/copyright").read_text(),
                         not [*PROJECT.glob("LICEN[CS]E*"), *PROJECT.glob("COPYING*")])

    def test_make_install(self):
        self.do("make", "-C", PROJECT, "install", f"BUILD={BUILD}", "PREFIX=/opt/my lgt",
                f"DESTDIR={self.folder}/stage")
        flags = self.check_installation(self.folder / "stage/opt/my lgt")
        page = (PROJECT / "docs" / "embedding.md").read_text()
        for language in ("c", "c++"):
            self.do("cc" if language == "c" else "c++", "-x", language, "-Wall", "-Werror", "-",
                    *flags, "-o", "manual", input=re.findall(r"```c\n(.*?)```", page, re.S)[0])
            self.assertEqual(
                self.do("./manual", LD_LIBRARY_PATH=str(self.folder / "stage/opt/my lgt/lib")),
                "{42(_X)}\n")

    def test_fetch_content(self):
        """The repository is a fresh one, so that it has what is not yet committed here."""
        for name in ("cli", "cmake", "include", "src", "std"):
            shutil.copytree(PROJECT / name, self.folder / "source" / name)
        shutil.copy(PROJECT / "CMakeLists.txt", self.folder / "source")
        git = ["git", "-C", "source", "-c", "user.name=test", "-c", "user.email=test@localhost"]
        self.do(*git, "init")
        self.do(*git, "add", ".")
        self.do(*git, "commit", "--no-gpg-sign", "-m", "Snapshot")
        self.check_cmake_host(f"-DLGT_REPOSITORY=file://{self.folder}/source",
                              "-DLGT_TAG=" + self.do(*git, "rev-parse", "HEAD").strip())
        self.assertNotIn("cjson", (self.folder / "built/CMakeCache.txt").read_text().lower())


if __name__ == "__main__":
    unittest.main()
