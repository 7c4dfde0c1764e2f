"""Uses each function that the type stubs describe, in the ways that scripts do."""

import json
from typing import List, Tuple

import simlab as plain
from hwx import gui, simlab

simlab.execute("<Do/>")
distance = simlab.measure("<Distance/>")[0] * 2
simlab.computeMeshQualities("<Quality/>")
simlab.cleanupMeshQualities("<Quality/>")
simlab.newDocument()
simlab.resetModel()
simlab.executeFile("other.py")
simlab.printToLogFile(distance)
simlab.messageBox.popupmsg("Done")

model = simlab.getModelName("cad").replace(".gda", "")
models = simlab.getAllRootModelNames("all") + simlab.getAllRootModelNames("FEM")
bodies = simlab.getBodiesWithSubString(model, ["Bolt*"])
bodies += simlab.getBodiesFromGroup("Bolts")
bodies.sort()
as_list: List[str] = ["Pin"] + simlab.getSelectedBodies() + ["Leaf"]
as_tuple: Tuple[str, ...] = simlab.getChildrenInAssembly(model, "Hinge", "AllBodies") + ("Pin",)
groups = simlab.getGroupsWithSubString("FaceGroup", ["Hole*"])
if groups == () or groups == []:
    groups = simlab.createGroupsOfConnectedEntities("Holes")
print(",".join(groups), json.dumps(models), {groups[0]: 1}, groups[1:])

faces = set(simlab.getEntityFromGroup("Holes")) - set(simlab.getSelectedEntities("Face"))
nodes = sorted(simlab.getEntitiesFromSet("Fixed"))
edges = simlab.getGeomEntitiesFromBody([bodies[0]], model, 2)
if simlab.isGroupPresent("Holes") and simlab.isParameterPresent("Layers") == 1:
    print(range(simlab.getIntParameter("$Layers")), simlab.getDoubleParameter("$Size") / 2)
    print(simlab.getStringParameter("$Material").upper(), simlab.getNextNodeID(model) + 1)

x, y, z = simlab.getNodePositionFromNodeID(model, nodes[0])
height = simlab.getVertexPositionFromVertexID(model, 4)[2] - simlab.getNormalFromFaceGroup("Top")[2]
p1, p2, p3 = simlab.definePlaneFromEntity(model, edges[0])
plane = simlab.definePlaneFromGroup("Top", "FACEGROUP")
print(simlab.offsetPlane(plane[0], p2, (x, y, z), height)[0][1] + 1)
centre, radius = simlab.getArcEdgeAttributes("Rim")[:2]
print(simlab.getArcEdgeAttributes(model, 3), simlab.getCylindricalFaceAttributes("Bore")[0][1])
print(simlab.getCylindricalFaceAttributes(model, 3))

simlab.setSelectionFilter("face")
simlab.showOrHideEntities(bodies, "Hide")
simlab.showOrHideEntities(faces, "SHOW", model, "Face")
simlab.redisplayEntity("Body", model)
simlab.redisplayEntity("Body", model, bodies)
simlab.createGroupFromVisibleEntities("Face", "Visible")

# What the stubs do not know.
simlab.getModelName("CAD", True, quietly=True)
simlab.getMassOfBody(model, "Pin").mass
simlab.messageBox.question("Sure?")
gui.Dialog()

plain.closeActiveDocument()
plain.quitApplication()
