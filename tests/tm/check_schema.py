"""Usage: check_schema.py SCHEMA FILE...

Prints each file that the schema refuses. Those named every-* are also changed, one node at a time,
and it prints each change on which the schema and `tmc check` disagree.
"""

import copy
import functools
import json
import operator
import re
import subprocess
import sys

import jsonschema
import yaml

GONE = object()
VALUES = [GONE, None, "", "zz", "z", 0, 2, -1, 1.5, True,
          [], [None], [[]], ["z", "z"], {}, {"zz": None}]
# A schema sees one node at a time, so it cannot know what the rest of the file defines.
NEEDS_CONTEXT = re.compile(
    "undefined|not in the .* alphabet|in a call of|needs its|has no state '|"
    "cannot find|sum to|cannot mix"
)
STRAY_KEYS = {"zz": "z", "x-z": "z", "next": "go", "p": 1, "output": "0",
              "guess": [{}], "choose": [{"p": 1}]}


class Dumper(yaml.SafeDumper):
    """Writes None as people do: a key with nothing after it."""


Dumper.add_representer(
    type(None), lambda dumper, _: dumper.represent_scalar("tag:yaml.org,2002:null", ""))


def paths(node, path=()):
    keys = node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else []
    for key in keys:
        yield (*path, key)
        yield from paths(node[key], (*path, key))


def changed(spec, path, value):
    spec = node = copy.deepcopy(spec)
    for key in path[:-1]:
        node = node[key]
    if value is GONE:
        del node[path[-1]]
    else:
        node[path[-1]] = value
    return spec


def errors_of_reader(spec):
    run = subprocess.run(
        ["tmc", "check", "-"], input=yaml.dump(spec, Dumper=Dumper, sort_keys=False),
        text=True, capture_output=True, check=False
    )
    return re.findall("error: (.*)", run.stderr)


def changes(spec):
    for path in [(), *paths(spec)]:
        node = functools.reduce(operator.getitem, path, spec)
        yield from ((path, value) for value in VALUES if path)
        if isinstance(node, dict):
            yield from (((*path, key), value) for key, value in STRAY_KEYS.items())


def compare(validator, spec):
    for path, value in changes(spec):
        variant = changed(spec, path, value)
        errors, is_valid = errors_of_reader(variant), validator.is_valid(variant)
        is_excused = any(NEEDS_CONTEXT.search(error) for error in errors)
        if is_valid != (not errors) and not is_excused:
            print("they disagree on", path, "gone" if value is GONE else repr(value), *errors[:1])


def main(schema_path, *spec_paths):
    with open(schema_path, encoding="utf-8") as file:
        schema = json.load(file)
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    for path in spec_paths:
        with open(path, encoding="utf-8") as file:
            spec = yaml.safe_load(file)
        if not validator.is_valid(spec):
            print("refused:", path)
        elif "every-" in path:
            compare(validator, spec)
    print(len(spec_paths), "checked")


main(*sys.argv[1:])
