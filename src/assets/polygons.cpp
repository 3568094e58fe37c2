#include "assets/files.hpp"
#include "assets/geometry.hpp"

namespace tern::assets {
namespace {

/// Clipping ears takes time that grows with the square of this.
constexpr std::size_t maxConcaveCorners = 32768;

/// Positive where a, b, c turn counter-clockwise.
double turn(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

class EarClipper {
public:
    explicit EarClipper(std::span<const glm::dvec2> points) : points_(points) {
        const auto count = static_cast<std::uint32_t>(points.size());
        for (std::uint32_t i = 0; i < count; ++i) {
            previous_.push_back((i + count - 1) % count);
            next_.push_back((i + 1) % count);
        }
        for (std::uint32_t i = 0; i < count; ++i) {
            if (!isConvex(i)) {
                blockers_.push_back(i);
            }
        }
    }

    void clip(std::vector<std::uint32_t>& corners) {
        std::uint32_t corner = 1;
        std::size_t refusals = 0;
        for (std::size_t left = points_.size(); left >= 3;) {
            // A polygon that crosses itself can run out of ears, and what is left of it becomes a fan.
            if (refusals <= left && left > 3 && !isEar(corner)) {
                ++refusals;
            } else {
                corners.insert(corners.end(), {previous_[corner], corner, next_[corner]});
                next_[previous_[corner]] = next_[corner];
                previous_[next_[corner]] = previous_[corner];
                refusals = refusals > left ? refusals : 0;
                --left;
                std::erase_if(blockers_, [&](std::uint32_t other) { return other == corner || isConvex(other); });
            }
            corner = next_[corner];
        }
    }

private:
    [[nodiscard]] bool isConvex(std::uint32_t corner) const {
        return turn(points_[previous_[corner]], points_[corner], points_[next_[corner]]) > 0;
    }

    [[nodiscard]] bool isEar(std::uint32_t corner) const {
        const glm::dvec2 a = points_[previous_[corner]];
        const glm::dvec2 b = points_[corner];
        const glm::dvec2 c = points_[next_[corner]];
        if (a == b || b == c) {
            return true;
        }
        // A hole is joined to its outline by an edge walked twice, whose ends must not block each other.
        return isConvex(corner) && std::ranges::none_of(blockers_, [&](std::uint32_t other) {
                   const glm::dvec2 p = points_[other];
                   return p != a && p != b && p != c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
               });
    }

    std::span<const glm::dvec2> points_;
    std::vector<std::uint32_t> previous_;
    std::vector<std::uint32_t> next_;
    std::vector<std::uint32_t> blockers_;  // Only a corner that is not convex can lie inside an ear.
};

}  // namespace

glm::vec3 polygonNormal(std::span<const glm::vec3> polygon) {
    const glm::dvec3 origin = polygon[0];
    glm::dvec3 area(0);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        area += glm::cross(glm::dvec3(polygon[i - 1]) - origin, glm::dvec3(polygon[i]) - origin);
    }
    return direction(area);
}

Result<> triangulate(std::span<const glm::vec3> polygon, const glm::vec3& normal, std::vector<std::uint32_t>& corners) {
    const std::size_t count = polygon.size();
    const glm::dvec3 right = perpendicular(normal, {1, 0, 0});
    const glm::dvec3 up = glm::cross(glm::dvec3(normal), right);
    const auto flattened = [&](std::size_t i) {
        const glm::dvec3 point = glm::dvec3(polygon[i]) - glm::dvec3(polygon[0]);
        return glm::dvec2(glm::dot(point, right), glm::dot(point, up));
    };
    bool fanCovers = true;
    for (std::size_t i = 2; i < count && count > 3 && !isZero(normal); ++i) {
        fanCovers = fanCovers && turn(flattened(0), flattened(i - 1), flattened(i)) > 0;
    }
    if (fanCovers) {
        for (std::uint32_t i = 2; i < count; ++i) {
            corners.insert(corners.end(), {0, i - 1, i});
        }
        return {};
    }
    if (count > maxConcaveCorners) {
        return unsupported("a concave face has ", count, " corners, and the limit is ", maxConcaveCorners);
    }
    std::vector<glm::dvec2> points(count);
    for (std::size_t i = 0; i < count; ++i) {
        points[i] = flattened(i);
    }
    EarClipper(points).clip(corners);
    return {};
}

}  // namespace tern::assets
