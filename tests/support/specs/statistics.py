TESTED_APART = {
    "align_vectors": "test_reductions.py",
    "register": "test_reductions.py",
    "mean": "test_reductions.py",
    "covariance": "test_reductions.py",
    "principal_geodesics": "test_reductions.py",
    "random_normal": "test_random_normal.py",
}
