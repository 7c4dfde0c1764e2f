"""Stands in for SimLab's launcher. It plays the script after -auto, and writes a log and exports in SimLab's forms.

The first argument is the folder of stand-in.ts, with the rules and the list of plays. All numbers are invented.
"""

import json
import os
import re
import sys
import time
import types

home = sys.argv[1]
script = sys.argv[sys.argv.index("-auto") + 1]
with open(script, "rb") as file:
    source = file.read()
with open(os.path.join(home, "rules.json"), encoding="utf-8") as file:
    rules = [(index, rule) for index, rule in enumerate(json.load(file)) if rule.get("when", "").encode() in source]
with open(os.path.join(home, "plays.txt"), "a", encoding="utf-8") as file:
    file.write(script + "\n")

# As in real logs, the name is often not the tag.
LOGGED_NAMES = {"TetMesher": "Tet Mesh", "Force": "Force and Moment", "ExportStaticSolverInput": "Export and Solve"}
MASS_COLUMNS = "Body,Density,Shell Thickness,Cross Section,Volume,Mass,CG-X,CG-Y,CG-Z,"
mesh_size = 4.0
# A CAD file that holds only a number has it exported as the response Part, which shows whose results a run has.
part = None


def rule_at(name):
    for index, rule in rules:
        if rule.get("at") != name:
            continue
        used = os.path.join(home, "used-%d" % index)
        if not (rule.get("once") and os.path.exists(used)):
            open(used, "w").close()
            return rule
    return {}


def misbehave(rule):
    if rule.get("does") == "write":
        with open(rule["file"], "w") as file:
            file.write(rule["text"])
    if rule.get("does") == "crash":
        os._exit(3)
    if rule.get("does") == "hang":
        import subprocess

        # Like a solver, in a process group of its own. It ends by itself, should a test leave it behind.
        child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(170)"], start_new_session=True)
        with open(os.path.join(home, "hanging.txt"), "a") as file:
            file.write("%d\n%d\n" % (os.getpid(), child.pid))
        while child.poll() is None and not os.path.exists(rule.get("until", "")):
            time.sleep(0.02)
        child.kill()


def fillet_stress():
    """Lowest at a radius of 3, which gives an optimiser something to find."""
    radius = re.search(rb'<FilletRadius Value="([\d.]+)', source)
    return 20 * (float(radius.group(1)) - 3) ** 2 if radius else 0


def exported_text(tag):
    if tag == "ExportResponses":
        stress, displacement = 250 - 3.1 * mesh_size**1.5, 0.325 / (1 + 0.006 * mesh_size**2)
        stress += fillet_stress()
        text = "Response, value\nStress, %.8E\nDisplacement, %.8E" % (stress, displacement)
        return text if part is None else text + "\nPart, %.8E" % part
    if tag == "ExportMassProperties":
        cells = "0.0e+00 kg/mm3,0.0e+00 mm,0.0e+00 mm2,2.000000e+04 mm3,1.570000e-01 kg,2.5e+01 mm,1.0e+01 mm,5.0e+00 mm,"
        return "#Calculated Body Mass Properties\n%s\nLeaf,%s\nOverall Values,%s\n" % (MASS_COLUMNS, cells, cells)
    return "%s at %s\n" % (tag, mesh_size)


def take_step(name, xml=""):
    global mesh_size, part
    rule = rule_at(name)
    log.write(LOGGED_NAMES.get(name, name[0].upper() + name[1:]).ljust(50, "-"))
    log.flush()
    misbehave(rule)
    size = re.search(r'<AverageElem\w*Size[^>]* Value="([\d.]+)', xml)
    mesh_size = float(size.group(1)) if size else mesh_size
    named = re.search(r'<FileName Value="([^"]+)"', xml)
    path = os.path.join(os.path.dirname(script), named.group(1).replace("&amp;", "&")) if named else ""
    reason = rule.get("reason", "No body is selected.") if rule.get("does") == "fail" else None
    if name.startswith("Import") and os.path.isfile(path):
        with open(path, "rb") as file:
            number = re.fullmatch(rb"\d+", file.read())
        part = int(number.group()) if number else part
    if path and name.startswith(("Export", "Calculate", "Dump")) and rule.get("does") not in ("fail", "no export"):
        try:
            with open(path, "w") as file:
                file.write(rule["text"] if rule.get("does") == "export" else exported_text(name))
        except OSError:
            reason = "The file cannot be written."
    if "no status" in (rule.get("does"), first_rule.get("does")):
        log.write("\n\n")
    elif rule.get("does") == "find nothing" and re.search(r'<CreateGrp[^>]* Value="1"', xml):
        log.write(" Passed\n No faces selected for face group..\n\n")
    else:
        log.write(" Passed\n\n" if reason is None else " Failed\n %s\n\n" % reason)
    log.flush()


class SimLab:
    def execute(self, xml):
        take_step(re.search(r"<([\w.-]+)", xml).group(1), xml)

    def printToLogFile(self, text):
        log.write("\t%s\n" % text)
        log.flush()

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *args: take_step(name)


first_rule = rule_at(None)
if first_rule.get("does") == "no log":
    print(first_rule.get("reason", "No licence is free."))
    sys.exit(0)
misbehave(first_rule)
sys.modules["hwx"] = types.ModuleType("hwx")
sys.modules["hwx"].simlab = SimLab()
with open(script[:-3] + "_LogFile.txt", "w", encoding="utf-8", newline="\r\n") as log:
    log.write("\n\n\t--------Run Project Through Command Mode---------\n\n\t----Proj Name : %s----\n\n\n" % script)
    try:
        exec(compile(source, script, "exec"), {"__name__": "__main__", "__file__": script})
    finally:
        log.write("\t--------Run Project Through Command Mode Completed---------")
if first_rule.get("does") == "linger":
    misbehave({"does": "hang"})
