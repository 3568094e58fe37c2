// Shows how the time and memory of tangent generation grow, from a hundred thousand triangles to ten million.

#include <tern/assets/tangents.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <numbers>

namespace {

using tern::assets::Mesh;

std::size_t bytesInUse = 0;
std::size_t peakBytes = 0;

/// Room before each allocation for its size.
constexpr std::size_t prefixBytes = alignof(std::max_align_t);

constexpr double fullTurn = 2 * std::numbers::pi;

Mesh torus(std::uint32_t triangles) {
    const auto rows = static_cast<std::uint32_t>(std::sqrt(triangles / 4.0));
    const std::uint32_t columns = triangles / 2 / rows;
    Mesh mesh;
    for (std::uint32_t y = 0; y <= rows; ++y) {
        for (std::uint32_t x = 0; x <= columns; ++x) {
            const glm::dvec2 uv = glm::dvec2(x, y) / glm::dvec2(columns, rows);
            const glm::dvec3 ring(std::cos(uv.x * fullTurn), 0, -std::sin(uv.x * fullTurn));
            const glm::dvec3 normal = ring * std::cos(uv.y * fullTurn) - glm::dvec3(0, std::sin(uv.y * fullTurn), 0);
            mesh.positions.emplace_back(ring + normal * 0.3);
            mesh.normals.emplace_back(normal);
            mesh.uvs.emplace_back(uv);
            if (x < columns && y < rows) {
                const std::uint32_t top = y * (columns + 1) + x;
                const std::uint32_t bottom = top + columns + 1;
                mesh.indices.insert(mesh.indices.end(), {top, bottom, top + 1, top + 1, bottom, bottom + 1});
            }
        }
    }
    return mesh;
}

/// A spiral around vertex 0, so that no triangle is too thin for floats.
Mesh fan(std::uint32_t triangles) {
    Mesh mesh{.positions = {{0, 0, 0}}, .normals = {{0, 0, 1}}, .uvs = {{0, 0}}};
    for (std::uint32_t i = 0; i <= triangles; ++i) {
        const glm::dvec2 point = glm::dvec2(std::cos(i * 0.01), std::sin(i * 0.01)) * (1 + 1.0 * i / triangles);
        mesh.positions.emplace_back(point, 0);
        mesh.normals.emplace_back(0, 0, 1);
        mesh.uvs.emplace_back(point.x, -point.y);
        if (i < triangles) {
            mesh.indices.insert(mesh.indices.end(), {0, i + 1, i + 2});
        }
    }
    return mesh;
}

struct Cost {
    double seconds = HUGE_VAL;
    double bytes = 0;
};

/// The least processor time of three runs.
Cost measure(const Mesh& mesh) {
    Cost cost;
    for (int run = 0; run < 3; ++run) {
        const std::size_t before = peakBytes = bytesInUse;
        const std::clock_t start = std::clock();
        tern::assets::generateTangents({mesh.positions, mesh.normals, mesh.uvs, mesh.indices}).value();
        const double elapsed = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
        cost = {std::min(cost.seconds, elapsed), static_cast<double>(peakBytes - before)};
    }
    return cost;
}

}  // namespace

void* operator new(std::size_t size) {
    auto* block = static_cast<std::byte*>(std::malloc(size + prefixBytes));
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    std::memcpy(block, &size, sizeof(size));
    bytesInUse += size;
    peakBytes = std::max(peakBytes, bytesInUse);
    return block + prefixBytes;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    if (memory != nullptr) {
        std::byte* block = static_cast<std::byte*>(memory) - prefixBytes;
        std::size_t size = 0;
        std::memcpy(&size, block, sizeof(size));
        bytesInUse -= size;
        std::free(block);
    }
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    operator delete(memory);
}

int main() try {
    std::puts("mesh    triangles   seconds   ns each   bytes each   time each, against the smallest");
    for (const auto& [name, make] : {std::pair("torus", &torus), std::pair("fan", &fan)}) {
        double smallest = 0;
        for (const std::uint32_t wanted : {100'000, 1'000'000, 10'000'000}) {
            const Mesh mesh = make(wanted);
            const double triangles = static_cast<double>(mesh.indices.size()) / 3;
            const Cost cost = measure(mesh);
            const double each = cost.seconds / triangles;
            smallest = smallest == 0 ? each : smallest;
            std::printf("%-5s %11.0f %9.3f %9.0f %12.0f %8.2f\n", name, triangles, cost.seconds, each * 1e9,
                        cost.bytes / triangles, each / smallest);
        }
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench_tangents: %s\n", error.what());
    return 1;
}
