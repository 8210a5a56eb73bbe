"""Files that are recognised only to be refused by name, so that none is half-read as another."""

import re

from graphs.errors import InputError
from graphs.formats.shared.file_names import extension_of

_EXPORT = "Export the graph as GraphML or CSV."
_AS_TABLE = "Export the records as a table, and choose the column whose names occur together."
_BINARY = {
    rb"MATLAB 7\.3": ("a MATLAB 7.3 file", "Save it again with save(..., '-v7')."),
    rb"\x89HDF": ("an HDF5 file", _EXPORT),
    rb"\x80[\x02-\x05]": ("a Python pickle", "Opening one can run code. " + _EXPORT),
    rb"RD[XA][23]\n|X\n\0\0\0[\x02\x03]": ("an R data file", "Save the edges with write.csv."),
    rb"SQLite format 3\0": ("an SQLite database", _EXPORT),
    rb"\xe2\x9b\xbe gt": ("a graph-tool file", _EXPORT),
    rb"ARROW1\0|FEA1\0": ("a Feather file", "Save it as Parquet or CSV."),
    rb"\0\0\x27\x0a": ("a shapefile", _EXPORT),
    rb"%PDF-\d": ("a PDF document", _EXPORT),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": ("a picture", _EXPORT),
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": ("a 7z, RAR or Zstandard archive", "Unpack it."),
}
_XML = r"(?>(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE\s(?!html)[^>]*>)*)<"
_TEXT = {
    _XML + r"(?:!doctype\s+html|html[\s>])": ("a web page", "Download the raw file instead."),
    r"version https://git-lfs": ("a Git LFS pointer", "Fetch it with git lfs pull."),
    r"\s*FN [^\n]*\n+VR \d|\s*PT [A-Z]\n+(?:AU|AF|BA|CA|TI) ": (
        "Web of Science's plain text",
        "Export it from Web of Science as a table, tab-delimited or for Excel, and choose the "
        "column whose names occur together.",
    ),
    r"(?:[^\n]*\n){0,8}?TY  - [A-Z]+ *\n": ("a bibliography in RIS", _AS_TABLE),
    r"(?:[^\n]*\n){0,20}?@[a-z]+ ?\{\s*[^\s,{}]*\s*[,=]\s*(?:\w+\s*=|[\"{])": (
        "a bibliography in BibTeX",
        _AS_TABLE,
    ),
    r"\s*PMID- \d": ("a bibliography in PubMed's format", _AS_TABLE),
    r"\s*%0 [^\n]*\n+%[A-Z] ": ("a bibliography in EndNote's format", _AS_TABLE),
    r"\s*RT [^\n]*\n+(?:SR|A1|T1|ID) [^\n]*\n+[A-Z][A-Z\d] ": (
        "a bibliography from RefWorks",
        _AS_TABLE,
    ),
    r"\s*Scopus\s+EXPORT DATE": ("Scopus's plain text", _AS_TABLE),
} | {
    pattern: (name, _EXPORT)
    for pattern, name in {
        _XML + r"gxl\b": "in GXL",
        _XML + r"pathway\b": "in KEGG's KGML",
        _XML + r"sbml\b": "in SBML",
        _XML + r"rdf:RDF\b": "in RDF or BioPAX",
        _XML + r"osm\b": "in OpenStreetMap's XML",
        _XML + r"svg\b": "an SVG picture",
        _XML + r"mxfile\b": "a draw.io diagram",
        _XML + r"Dynamic(?:Meta)?Network\b": "in DyNetML",
        r'\s*\{.{0,300}?"type"\s*:\s*"(?:FeatureCollection|Topology)"': "in GeoJSON or TopoJSON",
        r"(?:\s|;[^\n]*\n)*+\((?:tlp\s|nodes\s\d)": "in Tulip's format",
        r"(?:\s|#[^\n]*\n)*+LEDA\.GRAPH": "in LEDA's format",
        r">>(?:graph|sparse|digraph)6<<": "in graph6",
        r"\s*\*(?:node data|node properties|tie data)\s": "in NetDraw's VNA",
        r"(?:\s|#[^\n]*\n)*+\*Nodes\s[^*]*\*(?:int|string)": "in Network Workbench's format",
        r"\s*33D32945": "in SteinLib's STP",
        r"\s*NAME\s*:.{0,500}?\nDIMENSION\s*:": "in TSPLIB's format",
        r"(?:\s|#[^\n]*\n)*+@(?:prefix|base)\s[^\n]*<": "in Turtle",
        r"\s*(?:graph|flowchart) (?:TD|TB|BT|LR|RL)\s*[;\n]": "a Mermaid diagram",
        r"\s*@startuml": "a PlantUML diagram",
        r"(?:\s|//[^\n]*\n)*+(?:CREATE|MERGE)\s*\(": "a Cypher script",
        r"\s*#NEXUS\s|\s*\(\([^\n]*\)[^\n(,]*;\s*\Z": "a Newick or NEXUS tree",
        r"\s*!!python/object": "a Python object in YAML",
        r"(?:\s|#[^\n]*\n)*+(?:%YAML |(?:---\s+)?"
        r"(?:nodes|edges|links|graph): *\n+ *(?:- |\w+:))": "in YAML",
        r"(?:\s|#[^\n]*\n)*+(?:<\w+:[^\s>]*>|_:\w+) +<\w+:[^\s>]*> [^\n]* \.\s": "in N-Triples",
        r"\s*format-version: ?\d": "an ontology in OBO",
        r"\s*0 HEAD\s+1 ": "a family tree in GEDCOM",
        r"(?:\s|--[^\n]*\n)*+#(?:TYPE|VERSION)\s.*?\n"
        r"#(?:LAYERS|ACTORS|EDGES)\s": "in multinet's format",
        r"(?:\s|//[^\n]*\n)*+network\s[^\n{]*\{.{0,500}?\bvariable\s": "a Bayesian network in BIF",
        r"(?:\s|%[^\n]*\n)*+function\s+mpc\s*=": "a MATPOWER case",
        r"(?:\s|;[^\n]*\n)*+\[(?:TITLE|JUNCTIONS)\]\s": "an EPANET or SWMM model",
        r"\?SNDlib native": "in SNDlib's format",
        r"H\tVN:Z:": "an assembly graph in GFA",
        r"\s*>[^\n]*\n+[A-Z*-]{30,}\s": "a list of sequences in FASTA",
        r"(?:[^\n]*\n){3}[^\n]* V[23]000 *\n|HEADER {4}[^\n]{40}\d\d-[A-Z]{3}-\d\d": "a molecule",
        r"ply\s+format |OFF\s+\d+ \d+ \d+\s|solid\b[^\n]*\s+facet normal": "a 3D mesh",
        r"(?:\s|%[^\n]*\n)*+@relation\s": "in Weka's ARFF",
        r"(?:\s|--[^\n]*\n|/\*.*?\*/;?)*+(?:(?:CREATE|DROP) (?:TABLE|DATABASE)|INSERT INTO|"
        r"PRAGMA \w+=|BEGIN TRANSACTION|SET \w+ ?=)": "an SQL script",
        r"\s*BEGIN:V(?:CARD|CALENDAR)": "an address book or a calendar",
        r"From [^\n]*\d{4}\n+[\w-]+: |"
        r"(?:Received|Return-Path|Message-ID|Delivered-To): ": "an email",
        r"\{\\rtf\d": "a document in Rich Text",
        r"(?:\s|%[^\n]*\n)*+\\(?:documentclass|begin\{)": "in LaTeX",
        r"#!(?:/usr)?/bin/": "a program",
    }.items()
}
_BY_EXTENSION = {
    extension: name
    for name, extensions in {
        "in Trivial Graph Format": ".tgf",
        "in graph6": ".g6 .s6 .d6",
        "in Harwell-Boeing's format": ".hb .rb .rua .rsa",
        "a Gephi project": ".gephi",
        "UCINET's own binary file": ".##h .##d",
        "a Word or PowerPoint document": ".docx .pptx",
    }.items()
    for extension in extensions.split()
}


def refuse_by_name(name: str) -> None:
    """For formats that nothing in their content marks."""
    if kind := _BY_EXTENSION.get(extension_of(name)):
        raise _refusal(kind, _EXPORT)


def refuse_binary(data: bytes) -> None:
    for signature, (kind, way_out) in _BINARY.items():
        if re.match(signature, data[:20]):
            raise _refusal(kind, way_out)


def refuse_text(head: str) -> None:
    for signature, (kind, way_out) in _TEXT.items():
        if re.match(signature, head, re.I | re.S):
            raise _refusal(kind, way_out)


def _refusal(kind: str, way_out: str) -> InputError:
    return InputError(f"The file is {kind}, which is not read as a graph. {way_out}")
