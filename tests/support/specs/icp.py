TESTED_APART = {
    "icp": "clouds/test_icp_inputs.py",
    "recognize": "clouds/test_recognize.py",
    "voxel_downsample": "clouds/test_voxels.py",
}
