"""SimLab's scripting functions.

These shapes are inferred from how scripts use the functions, and not from Altair's reference. SimLab has
more functions and more arguments, so any other name and any further argument is allowed.
"""

from collections.abc import Iterable
from os import PathLike
from typing import Any, Literal, TypeVar

_Item = TypeVar("_Item")
_Other = TypeVar("_Other")

class Items(list[_Item], tuple[_Item, ...]):  # type: ignore
    """A list or a tuple. It is not known which, so it passes for both."""

    def __add__(self, other: Iterable[_Other], /) -> Items[_Item | _Other]: ...  # type: ignore
    def __radd__(self, other: Iterable[_Other], /) -> Items[_Item | _Other]: ...
    def __hash__(self) -> int: ...  # type: ignore

# The words are there for completion. Any string is allowed, since scripts write them in any letter case.
_ModelKind = Literal["CAD", "FEM"] | str
_EntityKind = Literal["Body", "Face", "Edge", "Node", "Vertex", "Element"] | str

def __getattr__(name: str) -> Any: ...  # pyright: ignore[reportIncompleteStub]

# Commands

def execute(xml: str, *args: Any, **kwargs: Any) -> Any:
    """Run a recorded command. SimLab only logs one that fails."""

def measure(xml: str, *args: Any, **kwargs: Any) -> Items[Any]:
    """Run a measuring command, and give what it found: numbers, or sequences of numbers."""

def computeMeshQualities(xml: str, *args: Any, **kwargs: Any) -> Any:
    """Run a command that computes the quality of a mesh."""

def cleanupMeshQualities(xml: str, *args: Any, **kwargs: Any) -> Any:
    """Run a command that improves the quality of a mesh."""

# The application

def newDocument(*args: Any, **kwargs: Any) -> Any:
    """Start an empty document."""

def closeActiveDocument(*args: Any, **kwargs: Any) -> Any:
    """Close the active document."""

def resetModel(*args: Any, **kwargs: Any) -> Any:
    """Reset the model."""

def quitApplication(*args: Any, **kwargs: Any) -> Any:
    """Close SimLab."""

def executeFile(path: str | PathLike[str], *args: Any, **kwargs: Any) -> Any:
    """Play another script."""

def printToLogFile(text: object, *args: Any, **kwargs: Any) -> Any:
    """Write a line to SimLab's log."""

class _MessageBox:
    def popupmsg(self, text: object, *args: Any, **kwargs: Any) -> Any:
        """Show a message in a dialog."""

    def __getattr__(self, name: str) -> Any: ...

messageBox: _MessageBox
"""SimLab's message dialogs."""

# Names

def getModelName(kind: _ModelKind, *args: Any, **kwargs: Any) -> str:
    """The name of the CAD or FEM model, or "" if there is none."""

def getAllRootModelNames(kind: Literal["all"] | _ModelKind, *args: Any, **kwargs: Any) -> Items[str]:
    """The names of the top-level models of a kind."""

def getBodiesWithSubString(
    model: str, patterns: Iterable[str] = ..., *args: Any, **kwargs: Any
) -> Items[str]:
    """The names of a model's bodies that match one of the patterns."""

def getBodiesFromGroup(group: str, *args: Any, **kwargs: Any) -> Items[str]:
    """The names of the bodies in a group."""

def getSelectedBodies(*args: Any, **kwargs: Any) -> Items[str]:
    """The names of the selected bodies."""

def getChildrenInAssembly(
    model: str, assembly: str, kind: Literal["ALLBODIES", "SUBASSEMBLIES"] | str, *args: Any, **kwargs: Any
) -> Items[str]:
    """The names of the bodies or subassemblies in an assembly."""

def getGroupsWithSubString(
    kind: Literal["FaceGroup"] | str, patterns: Iterable[str] = ..., *args: Any, **kwargs: Any
) -> Items[str]:
    """The names of the groups of a kind that match one of the patterns."""

def createGroupsOfConnectedEntities(group: str, *args: Any, **kwargs: Any) -> Items[str]:
    """Make a group of each connected part of a group, and give their names."""

# Ids

def getEntityFromGroup(group: str, *args: Any, **kwargs: Any) -> Items[int]:
    """The ids of the entities in a group. There may be none."""

def getSelectedEntities(kind: _EntityKind, *args: Any, **kwargs: Any) -> Items[int]:
    """The ids of the selected entities of a kind. There may be none."""

def getEntitiesFromSet(name: str, *args: Any, **kwargs: Any) -> Items[int]:
    """The ids of the entities in a set. There may be none."""

def getGeomEntitiesFromBody(
    bodies: Iterable[str], model: str, kind: int, *args: Any, **kwargs: Any
) -> Items[int]:
    """The ids of the bodies' geometric entities of a kind, such as 2. There may be none."""

def getNextNodeID(model: str, *args: Any, **kwargs: Any) -> int:
    """The id that the next node of a model gets."""

def isGroupPresent(name: str, *args: Any, **kwargs: Any) -> bool:
    """Whether there is a group of this name."""

# SimLab's own parameters

def isParameterPresent(name: str, *args: Any, **kwargs: Any) -> bool:
    """Whether there is a parameter of this name."""

def getIntParameter(name: str, *args: Any, **kwargs: Any) -> int:
    """The value of an integer parameter, such as "$Layers"."""

def getDoubleParameter(name: str, *args: Any, **kwargs: Any) -> float:
    """The value of a real parameter, such as "$MeshSize"."""

def getStringParameter(name: str, *args: Any, **kwargs: Any) -> str:
    """The value of a text parameter, such as "$Material"."""

# Geometry

def getNodePositionFromNodeID(model: str, id: int, *args: Any, **kwargs: Any) -> Items[float]:
    """The x, y and z of a node."""

def getVertexPositionFromVertexID(model: str, id: int, *args: Any, **kwargs: Any) -> Items[float]:
    """The x, y and z of a vertex."""

def getNormalFromFaceGroup(group: str, *args: Any, **kwargs: Any) -> Items[float]:
    """The x, y and z of the normal of a group of faces."""

def definePlaneFromEntity(model: str, id: int, *args: Any, **kwargs: Any) -> Items[Items[float]]:
    """Three points on the plane of an entity."""

def definePlaneFromGroup(
    group: str, kind: Literal["FACEGROUP"] | str, *args: Any, **kwargs: Any
) -> Items[Items[float]]:
    """Three points on the plane of a group."""

def offsetPlane(
    p1: Iterable[float], p2: Iterable[float], p3: Iterable[float], distance: float, *args: Any, **kwargs: Any
) -> Items[Items[float]]:
    """Three points on the plane that lies at a distance from that through p1, p2 and p3."""

def getArcEdgeAttributes(group_or_model: str, id: int = ..., *args: Any, **kwargs: Any) -> Items[Any]:
    """The geometry of an arc, given by its group, or by its model and id."""

def getCylindricalFaceAttributes(group_or_model: str, id: int = ..., *args: Any, **kwargs: Any) -> Items[Any]:
    """The geometry of a cylindrical face, given by its group, or by its model and id."""

# The view

def setSelectionFilter(kind: _EntityKind, *args: Any, **kwargs: Any) -> Any:
    """Set which kind of entity a click selects."""

def showOrHideEntities(
    names: Iterable[str | int],
    action: Literal["Hide"] | str,
    model: str = ...,
    kind: _EntityKind = ...,
    *args: Any,
    **kwargs: Any,
) -> Any:
    """Show or hide entities."""

def redisplayEntity(
    kind: _EntityKind, model: str, names: Iterable[str | int] = ..., *args: Any, **kwargs: Any
) -> Any:
    """Show a model's entities of a kind again."""

def createGroupFromVisibleEntities(kind: _EntityKind, group: str, *args: Any, **kwargs: Any) -> Any:
    """Make a group of the visible entities of a kind."""
