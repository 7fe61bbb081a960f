"""The notices of the third-party code in a build, gathered from the NuGet packages that were restored for it.

usage: python3 python/third_party.py project.assets.json
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent

# Where scripts/build-native leaves the list of what it restored.
NATIVE_ASSETS = ROOT / "artifacts/aot/managed/obj/Skybend.Native/project.assets.json"

_RUNTIME = "Microsoft.NETCore.App.Runtime"

# Packages that give only a link to their licence, with the licence that stands there.
_LINKED_LICENCES = {"K4os.Compression.LZ4": "MIT"}

_BSD_3_CLAUSE = """\
Redistribution and use in source and binary forms, with or without modification, are permitted provided that the
following conditions are met:

1. Redistributions of source code must retain the above copyright notice, this list of conditions and the following
   disclaimer.
2. Redistributions in binary form must reproduce the above copyright notice, this list of conditions and the following
   disclaimer in the documentation and/or other materials provided with the distribution.
3. Neither the name of the copyright holder nor the names of its contributors may be used to endorse or promote products
   derived from this software without specific prior written permission.

THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS" AND ANY EXPRESS OR IMPLIED WARRANTIES,
INCLUDING, BUT NOT LIMITED TO, THE IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE ARE
DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR CONTRIBUTORS BE LIABLE FOR ANY DIRECT, INDIRECT, INCIDENTAL,
SPECIAL, EXEMPLARY, OR CONSEQUENTIAL DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR
SERVICES; LOSS OF USE, DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER CAUSED AND ON ANY THEORY OF LIABILITY,
WHETHER IN CONTRACT, STRICT LIABILITY, OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE OF
THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.
"""


def notices(assets_file: Path) -> str:
    """Each package with its copyright and licence, then each licence's terms, then the packages' own notices."""
    own_licence = (ROOT / "LICENSE").read_text()
    terms = {"MIT": own_licence[own_licence.index("Permission is hereby"):], "BSD-3-Clause": _BSD_3_CLAUSE}
    listing = ["Skybend bundles the following code of others."]
    texts: dict[str, str] = {}
    for folder in _bundled(assets_file):
        nuspec = ElementTree.parse(next(folder.glob("*.nuspec")))
        name, version, authors, rights, licence = (
            nuspec.findtext(f".//{{*}}{field}", "") for field in ("id", "version", "authors", "copyright", "license"))
        # The runtime is restored under several names, one for each system and compiler, which share their notices.
        name = _RUNTIME if name.startswith(_RUNTIME) else name
        licence = licence or _LINKED_LICENCES.get(name, "not stated")
        if licence not in terms:
            raise ValueError(f"the licence of {name} is {licence}; add its terms to python/third_party.py")
        listing.append(f"{name} {version}, by {authors}\n  {rights or f'Copyright {authors}'}\n  Licence: {licence}")
        texts.setdefault(terms[licence], f"The terms of the licence {licence}")
        for path in sorted(folder.iterdir()):
            if path.name.upper().startswith(("LICENSE", "THIRD-PARTY-NOTICES")):
                texts.setdefault(path.read_text("utf-8-sig"), f"{path.name} of {name}")
    sections = [f"===== {title} =====\n\n{text.strip()}" for text, title in texts.items()]
    return "\n\n".join([*dict.fromkeys(listing), *sections]) + "\n"


def _bundled(assets_file: Path) -> Iterator[Path]:
    """The folders of the .NET runtime, and of the packages that have code to run and do not only serve the build."""
    assets = json.loads(assets_file.read_text("utf-8"))
    packages = {
        name for target in assets["targets"].values() for name, package in target.items()
        if package["type"] == "package" and any(path.endswith(".dll") for path in package.get("runtime", ()))
    }
    for framework in assets["project"]["frameworks"].values():
        for pack in framework.get("downloadDependencies", ()):
            if pack["name"].startswith(_RUNTIME):
                # The version is a range with both ends alike, such as [10.0.0, 10.0.0].
                packages.add(f"{pack['name']}/{pack['version'].strip('[]').split(',')[0]}")

    for package in sorted(map(str.lower, packages)):
        places = [Path(folder, package) for folder in assets["packageFolders"]]
        yield next(place for place in places if place.is_dir())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.stdout.buffer.write(notices(Path(sys.argv[1])).encode())
