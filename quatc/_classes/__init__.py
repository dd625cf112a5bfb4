"""`Quaternion`, `QuaternionArray` and the methods that they share."""
