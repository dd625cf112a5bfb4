TESTED_APART = {
    "align_vectors": "rules/test_reduction_rules.py",
    "register": "rules/test_reduction_rules.py",
    "mean": "rules/test_reduction_rules.py",
    "covariance": "rules/test_reduction_rules.py",
    "principal_geodesics": "rules/test_reduction_rules.py",
    "random_normal": "core/test_random_normal.py",
}
