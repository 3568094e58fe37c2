// Direct3D's specification defines these too. Wine leaves them to the driver beneath it, and so departs from it.
#include "check.hlsli"

static const float primes[3] = {2, 3, 5};

void checks() {
    const float notANumber = asfloat(U(0x7fc00000));
    BITS((uint)F(-3.5), 0);
    BITS((uint)F(1e20), 0xffffffff);
    BITS((int)F(1e20), 0x7fffffff);
    BITS((int)F(-1e20), 0x80000000);
    BITS((int)notANumber, 0);
    BITS((uint)notANumber, 0);
    BITS(f32tof16(F(1.00075)), 0x3c00);
    BITS(f32tof16(F(-70000)), 0xfbff);
    CHECK(float2(primes[I(2)], primes[I(1000)]), float2(5, 0));
}
