TESTED_APART = {"icp": "test_icp_inputs.py", "recognize": "test_recognize.py"}
