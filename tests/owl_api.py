"""Where Debian keeps the OWL API, the library that Protégé loads files with."""

import os
from pathlib import Path

JARS = Path("/usr/share/java")
_NAMES = [
    f"owlapi-{part}"
    for part in ("api", "apibinding", "impl", "parsers", "oboformat", "rio", "tools")
]
_NAMES += ["rdf4j-*[a-z]", "guava", "caffeine", "hppcrt", "slf4j-api", "slf4j-nop", "xz", "jsr305"]
_NAMES += ["atinject-jsr330-api", "commons-rdf-api", "commons-io"]
# A file that is not RDF is offered to the JSON-LD parser before the OBO parser.
_NAMES += ["jsonld-java", "jackson-core", "jackson-databind", "jackson-annotations"]
_NAMES += ["httpclient", "httpclient-cache", "httpcore", "commons-logging"]

JAVA = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
"""For tests, whose runs are short and share the cores. The benchmark leaves Java its defaults."""


def is_installed():
    return (JARS / "owlapi-api.jar").exists()


def class_path():
    return os.pathsep.join(str(jar) for name in _NAMES for jar in sorted(JARS.glob(f"{name}.jar")))
