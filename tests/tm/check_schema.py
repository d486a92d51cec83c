"""Usage: check_schema.py SCHEMA FILE...  Prints each YAML file that the schema refuses."""

import json
import sys

import jsonschema
import yaml

with open(sys.argv[1], encoding="utf-8") as file:
    schema = json.load(file)
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
for path in sys.argv[2:]:
    with open(path, encoding="utf-8") as file:
        if not validator.is_valid(yaml.safe_load(file)):
            print("refused:", path)
print(len(sys.argv) - 2, "checked")
