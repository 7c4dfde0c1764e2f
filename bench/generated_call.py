"""Times a generated call beside building the same command with ElementTree. Prints both in microseconds."""

import timeit
from xml.etree.ElementTree import Element, SubElement, canonicalize, tostring

from rename_body_simlab import rename_body_xml


def generated() -> str:
    return rename_body_xml(model="$AnotherGeoIsOk", bodies="Body 9", new_name="NewName")


def by_hand() -> str:
    root = Element("RenameBody", CheckBox="ON", UUID="78633e0d-3d2f-4e9a-b075-7bff122772d8")
    entities = SubElement(SubElement(root, "SupportEntities"), "Entities")
    SubElement(entities, "Model").text = "$AnotherGeoIsOk"
    SubElement(entities, "Body").text = '"Body 9",'
    SubElement(root, "NewName", Value="NewName")
    SubElement(root, "Output")
    return tostring(root, encoding="unicode")


assert canonicalize(generated(), strip_text=True) == canonicalize(by_hand(), strip_text=True)
CALLS = 10_000
rounds = [[timeit.timeit(call, number=CALLS) / CALLS * 1e6 for call in (generated, by_hand)] for _ in range(9)]
print(*(sorted(times)[len(times) // 2] for times in zip(*rounds)))
