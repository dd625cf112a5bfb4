from quatc._core.typing import FloatArray

MOST_CUBES: float

def centroids(points: FloatArray, size: float) -> FloatArray: ...
