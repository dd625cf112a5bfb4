TESTED_APART = {f"fft.{name}": "core/test_fft.py" for name in ("fft", "fft2", "ifft", "ifft2")}
