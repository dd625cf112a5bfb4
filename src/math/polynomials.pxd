# Written by tools/derive_polynomials.py; change that script, not this file.

from .lanes cimport IS_FLOAT32, real, splat


cdef inline real sin_tail(real z) noexcept nogil:
    """sin x = x + x z P(z), z = x², |x| <= π/4."""
    # P is within 2e-17 in float64 and 2e-08 in float32.
    cdef real p0, p1, p2
    if IS_FLOAT32:
        p0 = splat(-0.16666664650298102) + z * splat(0.008332745937548115)
        p1 = splat(-0.00019587387320241361)
        z = z * z
        p0 = p0 + z * p1
        return p0
    p0 = splat(-0.16666666666666666) + z * splat(0.008333333333330925)
    p1 = splat(-0.00019841269836722437) + z * splat(2.755731608382574e-06)
    p2 = splat(-2.505112794596564e-08) + z * splat(1.591784866512194e-10)
    z = z * z
    p0 = p0 + z * p1
    p1 = p2
    z = z * z
    p0 = p0 + z * p1
    return p0


cdef inline real cos_tail(real z) noexcept nogil:
    """cos x = 1 - z/2 + z² P(z), z = x², |x| <= π/4."""
    # P is within 1e-18 in float64 and 2e-09 in float32.
    cdef real p0, p1, p2
    if IS_FLOAT32:
        p0 = splat(0.04166666464746341) + z * splat(-0.0013888300698073966)
        p1 = splat(2.454743746250183e-05)
        z = z * z
        p0 = p0 + z * p1
        return p0
    p0 = splat(0.041666666666666664) + z * splat(-0.0013888888888887382)
    p1 = splat(2.480158729874308e-05) + z * splat(-2.755731726001471e-07)
    p2 = splat(2.0876143829213935e-09) + z * splat(-1.1382456865840483e-11)
    z = z * z
    p0 = p0 + z * p1
    p1 = p2
    z = z * z
    p0 = p0 + z * p1
    return p0


cdef inline real acute_sin_tail(real z) noexcept nogil:
    """sin x = x + x z P(z), z = x², |x| <= π/2."""
    # P is within 3e-19 in float64 and 7e-09 in float32.
    cdef real p0, p1, p2, p3
    if IS_FLOAT32:
        p0 = splat(-0.16666665958226323) + z * splat(0.008333241592520583)
        p1 = splat(-0.00019822666349960692) + z * splat(2.6345196812009277e-06)
        z = z * z
        p0 = p0 + z * p1
        return p0
    p0 = splat(-0.16666666666666666) + z * splat(0.008333333333333316)
    p1 = splat(-0.00019841269841254795) + z * splat(2.7557319219115034e-06)
    p2 = splat(-2.5052107610864233e-08) + z * splat(1.6058976915293983e-10)
    p3 = splat(-7.64395762890072e-13) + z * splat(2.7312869702054162e-15)
    z = z * z
    p0 = p0 + z * p1
    p1 = p2 + z * p3
    z = z * z
    p0 = p0 + z * p1
    return p0


cdef inline real acute_cos_tail(real z) noexcept nogil:
    """cos x = 1 - z/2 + z² P(z), z = x², |x| <= π/2."""
    # P is within 2e-20 in float64 and 6e-10 in float32.
    cdef real p0, p1, p2, p3
    if IS_FLOAT32:
        p0 = splat(0.04166666607361748) + z * splat(-0.001388881209639816)
        p1 = splat(2.4786021116298634e-05) + z * splat(-2.654408086060497e-07)
        z = z * z
        p0 = p0 + z * p1
        return p0
    p0 = splat(0.041666666666666664) + z * splat(-0.001388888888888888)
    p1 = splat(2.4801587301579763e-05) + z * splat(-2.75573192215454e-07)
    p2 = splat(2.087675659980179e-09) + z * splat(-1.1470712073662974e-11)
    p3 = splat(4.7778715752266585e-14) + z * splat(-1.5217847375375546e-16)
    z = z * z
    p0 = p0 + z * p1
    p1 = p2 + z * p3
    z = z * z
    p0 = p0 + z * p1
    return p0


cdef inline real atan_tail(real z) noexcept nogil:
    """atan x = x + x z P(z), z = x², |x| <= tan(π/8)."""
    # P is within 3e-17 in float64 and 2e-08 in float32.
    cdef real p0, p1, p2, p3, p4, p5
    if IS_FLOAT32:
        p0 = splat(-0.33333331746438905) + z * splat(0.19999537101519532)
        p1 = splat(-0.14263838534755133) + z * splat(0.1074246748145857)
        p2 = splat(-0.06447743138749115)
        z = z * z
        p0 = p0 + z * p1
        p1 = p2
        z = z * z
        p0 = p0 + z * p1
        return p0
    p0 = splat(-0.3333333333333333) + z * splat(0.19999999999995438)
    p1 = splat(-0.1428571428464918) + z * splat(0.1111111101386139)
    p2 = splat(-0.09090904521500148) + z * splat(0.07692181876696624)
    p3 = splat(-0.06664492955081326) + z * splat(0.058579884306572266)
    p4 = splat(-0.05084610777582189) + z * splat(0.0392074453205456)
    p5 = splat(-0.01914726376323698)
    z = z * z
    p0 = p0 + z * p1
    p1 = p2 + z * p3
    p2 = p4 + z * p5
    z = z * z
    p0 = p0 + z * p1
    p1 = p2
    z = z * z
    p0 = p0 + z * p1
    return p0


cdef inline real exp_tail(real z) noexcept nogil:
    """exp z = 1 + z + z² P(z), |z| <= ln(2)/2."""
    # P is within 1e-18 in float64 and 7e-08 in float32.
    cdef real p0, p1, p2, p3, p4, p5
    if IS_FLOAT32:
        p0 = splat(0.5) + z * splat(0.16666576305560638)
        p1 = splat(0.041666553762567636) + z * splat(0.008363292753030603)
        p2 = splat(0.0013926325618133463)
        z = z * z
        p0 = p0 + z * p1
        p1 = p2
        z = z * z
        p0 = p0 + z * p1
        return p0
    p0 = splat(0.5) + z * splat(0.1666666666666667)
    p1 = splat(0.04166666666666667) + z * splat(0.008333333333326025)
    p2 = splat(0.001388888888888367) + z * splat(0.00019841269875205077)
    p3 = splat(2.4801587325822283e-05) + z * splat(2.75572549134867e-06)
    p4 = splat(2.7557273295539724e-07) + z * splat(2.5105419192016337e-08)
    p5 = splat(2.091483135138041e-09)
    z = z * z
    p0 = p0 + z * p1
    p1 = p2 + z * p3
    p2 = p4 + z * p5
    z = z * z
    p0 = p0 + z * p1
    p1 = p2
    z = z * z
    p0 = p0 + z * p1
    return p0


cdef inline real atanh_tail(real z) noexcept nogil:
    """atanh x = x + x z P(z), z = x², |x| <= 3 - 2√2."""
    # P is within 2e-16 in float64 and 9e-08 in float32.
    cdef real p0, p1, p2, p3
    if IS_FLOAT32:
        p0 = splat(0.3333334257569837) + z * splat(0.1999436742156484)
        p1 = splat(0.14791011262706186)
        z = z * z
        p0 = p0 + z * p1
        return p0
    p0 = splat(0.3333333333333335) + z * splat(0.19999999999949136)
    p1 = splat(0.14285714313266668) + z * splat(0.11111105521911244)
    p2 = splat(0.09091447873400714) + z * splat(0.0766575086060371)
    p3 = splat(0.0730958238859321)
    z = z * z
    p0 = p0 + z * p1
    p1 = p2 + z * p3
    z = z * z
    p0 = p0 + z * p1
    return p0


cdef inline real minus_quarter_turns(real x, real k) noexcept nogil:
    """x - k π/2 for an integer |k| < 2^20 (2^12 in float32)."""
    if IS_FLOAT32:
        x = x - k * splat(1.57080078125)
        x = x - k * splat(-4.453584551811218e-06)
        x = x - k * splat(-8.706138032721356e-10)
        x = x - k * splat(6.223371969669989e-14)
        return x
    x = x - k * splat(1.5707963267341256)
    x = x - k * splat(6.077100506303966e-11)
    x = x - k * splat(2.0222662487959506e-21)
    return x


cdef inline real minus_octaves(real x, real k) noexcept nogil:
    """x - k ln 2 for an integer |k| < 2^20 (2^12 in float32)."""
    if IS_FLOAT32:
        x = x - k * splat(0.693115234375)
        x = x - k * splat(3.194618329871446e-05)
        return x
    x = x - k * splat(0.6931471806019545)
    x = x - k * splat(-4.2009150726810846e-11)
    return x
