#include "check.hlsli"

#define JOIN(a, b) a##b
#define TWICE(x) (2 * (x))
#define APPLY(f, x) f(x)
#if defined(TWICE) && !defined MISSING && 2 * 4 - 8 == 0
#define PICKED 1
#elif 1 / 1
#define PICKED 2
#endif

typedef float2 Pair, Pairs[2];
typedef struct { int id; } Tag;

struct Shape {
    float size;
    float area() { return size * scale(); }
    float scale() { return size; }
    void grow(float by = 1) { size += by; }
    static float unit() { return 1; }
    float later();
};
float Shape::later() { return -size; }

struct Tile : Shape { int2 place; };
struct Scene { Tile tiles[2]; bool lit; };

namespace outer {
static const int depth = 1;
namespace inner {
int sum() { return depth + 10; }
}
}

cbuffer Mixed {
    float4 packed[2];
    static const int fixedCount = 3;
    static float unpacked[8] = (float[8])packed;
};

const float withDefault = 3;
float2x2 matrixDefault = {1, 2, 3, 4};
int3 listDefault[2] = {1, 2, 3, -4, -5, -6};
bool flagDefault = true;
float3 foldedDefault = normalize(float3(0, 3, 4));
static float derived = withDefault * 2;

int which(float x) { return 1; }
int which(int x) { return 2; }
int which(uint x) { return 3; }
int which(float2 x) { return 4; }
int which(half x) { return 5; }
float lerp(float a, float b) { return a + b; }
void split(float value, out int whole, out float rest) { whole = value; rest = value - whole; }
void spoil(float value) { value = 0; }
float total(float values[3]) { return values[0] + values[1] + values[2]; }

float calls() {
    static float count = 10;
    return ++count;
}

int classify(int value) {
    switch (value) {
    case 0:
    case fixedCount: return 1;
    case -1: { break; }
    default: return 2;
    }
    return 3;
}

void declarations() {
    unsigned int2 counts = U(uint2(1, 2));
    dword word = 3;
    vector<int, 2> small = counts + word;
    min16float rough = F(0.5);
    CHECK(float3(small, rough), float3(4, 5, 0.5));
    float sample = F(1), line1 = 2, distance = 3;
    CHECK(sample + line1 + distance, 6);
    Pairs pairs = {F(1), 2, 3, 4};
    float sized[] = {pairs[1], F(5)};
    CHECK(float2(total(sized), sized.Length), float2(12, 3));
    float grid[2][fixedCount] = {sized, sized};
    grid[I(1)][I(2)] = 9;
    CHECK(float2(grid[0][2], grid[1][2]), float2(5, 9));
    Tag tag = {I(7)};
    CHECK(tag.id + outer::inner::sum(), 18);
    CHECK(float3(JOIN(PICK, ED), APPLY(TWICE, TWICE(1 + 1)), JOIN(1, 2)), float3(1, 8, 12));
    CHECK(float2(unpacked[3], unpacked[I(6)]), float2(4, 7));
}

void defaults() {
    CHECK(float3(withDefault, derived, flagDefault), float3(3, 6, 1));
    CHECK(matrixDefault[0], float2(1, 2));
    CHECK(listDefault[1], float3(-4, -5, -6));
    CHECK(foldedDefault, float3(0, 0.6, 0.8));
}

void structs() {
    Scene scene = (Scene)F(2.5);
    CHECK(float3(scene.tiles[1].size, scene.tiles[1].place.y, scene.lit), float3(2.5, 2, 1));
    scene.tiles[1].grow();
    scene.tiles[1].grow(0.5);
    CHECK(float4(scene.tiles[1].area(), scene.tiles[1].later(), scene.tiles[1].place.x, Shape::unit()), float4(16, -4, 2, 1));
    Shape base = (Shape)scene.tiles[0];
    CHECK(base.size, 2.5);
    CHECK((float3)scene.tiles[1], float3(4, 2, 2));
}

void functions() {
    CHECK(float4(which(F(1)), which(I(1)), which(0x1), which(F(float2(1, 2)))), float4(1, 2, 3, 4));
    CHECK(float3(which((half)F(1)), lerp(F(1), 2), lerp(F(0), 2, 0.5)), float3(5, 3, 1));
    float2 parts;
    split(F(2.75), parts.y, parts.x);
    spoil(parts.x);
    CHECK(parts, float2(0.75, 2));
    CHECK(float2(calls(), calls()), float2(11, 12));
}

void control() {
    float sum = 0;
    for (int i = 0; i < I(5); ++i) {
        if (i == 1) continue;
        if (i == 3) break;
        sum += i;
    }
    CHECK(float2(sum, i), float2(2, 3));
    [loop] for (int i = 0, k = 10; i++ < I(2); k /= I(2)) sum += k;
    CHECK(float2(sum, i), float2(17, 3));
    int n = I(0);
    do {
        if (++n % 2) continue;
        sum += 100;
    } while (n < 4);
    while (n--) sum += 1000;
    CHECK(sum, 4217);
    CHECK(float4(classify(I(0)), classify(I(3)), classify(I(9)), classify(I(-1))), float4(1, 1, 2, 3));
}

void sharingOut() {
    float2 low;
    float3 high = 9;
    float4(low, high.zx) = F(float4(1, 2, 3.5, 4));
    CHECK(low, float2(1, 2));
    CHECK(high, float3(4, 9, 3.5));
}

void checks() {
    sharingOut();
    declarations();
    defaults();
    structs();
    functions();
    control();
}
