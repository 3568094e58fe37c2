#pragma once

#include <tern/program.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace tern::bench {

/// What each draw changes. Each includes those before it.
enum class Changes : std::uint8_t { Constants, Materials, Pipelines };

/// From a scene's name. An unknown one throws.
Changes parseChanges(std::string_view name);

/// Many triangles of one pixel each. A pixel's colour shows its draw's constants, texture, vertices and pipeline.
struct DrawScene {
    static constexpr std::uint32_t width = 320;
    static constexpr std::uint32_t height = 320;
    static constexpr std::uint32_t textureSize = 4;
    static constexpr std::array swizzles{"rgba", "gbra", "brga", "bgra"};  ///< One for each program.
    static constexpr std::uint8_t backgroundByte = 32;
    static constexpr float background = backgroundByte / 255.0F;

    using Texel = std::array<std::uint8_t, 4>;

    struct Constants {
        static constexpr ConstantsName constantsName{"PerDraw"};
        std::array<float, 4> place;  ///< A scale and an offset, as is `uvPlace`.
        std::array<float, 4> uvPlace;
        std::array<float, 4> tint;
        std::array<float, 4> glow;
    };
    static_assert(sizeof(Constants) == 64);

    struct Draw {
        Constants constants;
        std::uint32_t texture;
        std::uint32_t mesh;
        std::uint32_t pipeline;
        std::uint32_t material;  ///< The program times the number of textures, plus the texture.
    };

    struct Vertex {
        std::array<float, 2> position;
        Texel color;
    };

    struct PipelineState {
        std::uint32_t program;
        bool additive;
        bool cullsBack;
        bool writesAlpha;
    };

    /// Each differs from the one before it in its program and in at least one state.
    static constexpr std::array<PipelineState, 8> pipelines{{
        {0, false, false, true},
        {1, true, false, true},
        {2, true, true, true},
        {3, false, true, false},
        {0, true, true, true},
        {1, false, true, true},
        {2, false, false, false},
        {3, true, false, false},
    }};

    DrawScene(Changes whatChanges, std::uint32_t drawCount, std::uint32_t materialCount = 64);

    [[nodiscard]] std::size_t pipelinesUsed() const { return changes == Changes::Pipelines ? pipelines.size() : 1; }
    [[nodiscard]] std::size_t programsUsed() const { return changes == Changes::Pipelines ? swizzles.size() : 1; }

    /// Calls `work` with `changes` as its template argument, so that no draw has to ask.
    void withChanges(const auto& work) const {
        switch (changes) {
        case Changes::Constants:
            return work.template operator()<Changes::Constants>();
        case Changes::Materials:
            return work.template operator()<Changes::Materials>();
        case Changes::Pipelines:
            return work.template operator()<Changes::Pipelines>();
        }
    }

    /// The draws of one of `count` threads.
    [[nodiscard]] std::span<const Draw> share(std::size_t index, std::size_t count) const;

    /// Worked out on the CPU.
    [[nodiscard]] std::vector<std::byte> expectedPicture() const;

    Changes changes;
    std::vector<std::array<Texel, textureSize * textureSize>> textures;
    std::vector<std::array<Vertex, 3>> meshes;
    std::vector<Draw> draws;  ///< May be shortened between frames.
};

}  // namespace tern::bench
