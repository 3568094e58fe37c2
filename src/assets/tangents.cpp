#include <tern/assets/tangents.hpp>

#include "assets/files.hpp"
#include "assets/geometry.hpp"

#include <numeric>
#include <utility>

// A corner is a place in the index list. MikkTSpace gives one tangent to each fan: the corners around one welded vertex
// whose triangles are joined by edges and have their UVs wound the same way. Every step here takes linear time.

namespace tern::assets {
namespace {

using Corner = std::uint32_t;

Corner nextCorner(Corner corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

Corner previousCorner(Corner corner) {
    return corner % 3 == 0 ? corner + 2 : corner - 1;
}

struct Triangle {
    glm::vec3 tangent{0};    // The direction in which u grows; zero where the UVs give none.
    glm::vec3 bitangent{0};  // Toward the top of the image.
    std::int8_t sign = 0;    // -1 where the image is mirrored. With no tangent, 0 until a fan takes the triangle in.
    bool collapsed = false;  // Two of its corners are at one position.
};

Triangle measureTriangle(const TangentInput& input, const std::uint32_t* vertices) {
    const glm::vec3 p0 = input.positions[vertices[0]];
    const glm::vec3 p1 = input.positions[vertices[1]];
    const glm::vec3 p2 = input.positions[vertices[2]];
    if (p0 == p1 || p1 == p2 || p2 == p0) {
        return {.collapsed = true};
    }
    // From here on v grows toward the top of the image, where green points.
    const glm::vec2 uv0 = input.uvs[vertices[0]];
    const glm::dvec2 step1 = (input.uvs[vertices[1]] - uv0) * glm::vec2(1, -1);
    const glm::dvec2 step2 = (input.uvs[vertices[2]] - uv0) * glm::vec2(1, -1);
    // Rounded as floats, since that decides which nearly collinear UVs count as having no area.
    const float area = static_cast<float>(step1.x * step2.y) - static_cast<float>(step1.y * step2.x);
    const glm::dvec3 edge1 = p1 - p0;
    const glm::dvec3 edge2 = p2 - p0;
    const glm::vec3 alongU = direction(edge1 * step2.y - edge2 * step1.y);
    const glm::vec3 alongV = direction(edge2 * step1.x - edge1 * step2.x);
    if (!(std::abs(area) > std::numeric_limits<float>::min()) || isZero(alongU) || isZero(alongV)) {
        return {};
    }
    return area > 0 ? Triangle{alongU, alongV, 1} : Triangle{-alongU, -alongV, -1};
}

/// Collects the result. A vertex keeps its number for its first tangent, and is copied for each other one.
class Output {
public:
    Output(const TangentInput& input, std::span<const std::uint32_t> indices)
        : input_(input), indices_(indices), latest_(input.positions.size(), noIndex) {
        result_.indices.assign(indices.size(), noIndex);
        result_.tangents.assign(latest_.size(), glm::vec4(0));
        result_.sourceVertices.resize(latest_.size());
        std::iota(result_.sourceVertices.begin(), result_.sourceVertices.end(), 0);
    }

    [[nodiscard]] bool has(Corner corner) const { return result_.indices[corner] != noIndex; }
    [[nodiscard]] glm::vec4 get(Corner corner) const { return result_.tangents[result_.indices[corner]]; }

    void set(Corner corner, const glm::vec4& tangent) {
        const std::uint32_t source = indices_[corner];
        std::uint32_t& latest = latest_[source];
        if (latest == noIndex) {
            latest = source;
            result_.tangents[source] = tangent;
        }
        if (result_.tangents[source] == tangent) {
            result_.indices[corner] = source;
            return;
        }
        if (result_.tangents[latest] != tangent) {
            latest = static_cast<std::uint32_t>(result_.tangents.size());
            result_.tangents.push_back(tangent);
            result_.sourceVertices.push_back(source);
        }
        result_.indices[corner] = latest;
    }

    /// Corners still without a tangent share their vertex's, and vertices without one take any that fits the normal.
    IndexedTangents finish() && {
        for (std::size_t vertex = 0; vertex < latest_.size(); ++vertex) {
            if (latest_[vertex] == noIndex) {
                result_.tangents[vertex] = {perpendicular(direction(input_.normals[vertex]), {1, 0, 0}), 1};
            }
        }
        for (Corner corner = 0; corner < indices_.size(); ++corner) {
            if (!has(corner)) {
                result_.indices[corner] = indices_[corner];
            }
        }
        return std::move(result_);
    }

private:
    const TangentInput& input_;
    std::span<const std::uint32_t> indices_;
    std::vector<std::uint32_t> latest_;  // Each input vertex's newest copy.
    IndexedTangents result_;
};

/// One triangle of a fan, seen along the vertex's normal.
struct Wedge {
    glm::vec3 tangent;
    glm::vec3 bitangent;
    float angle;
};

struct TangentSum {
    glm::dvec3 sum{0};
    double angles = 0;

    void add(const Wedge& wedge) {
        sum += wedge.tangent * wedge.angle;
        angles += wedge.angle;
    }

    /// Zero where the tangents cancel, as around a pole, since their sum is then only noise.
    [[nodiscard]] glm::vec3 mean(const glm::vec3& normal) const {
        return glm::length(sum) <= angles * 1e-6 ? glm::vec3(0) : perpendicular(normal, sum);
    }
};

class MikkTSpace {
public:
    MikkTSpace(const TangentInput& input, std::span<const std::uint32_t> indices, std::span<Triangle> triangles)
        : input_(input), indices_(indices), triangles_(triangles) {}

    IndexedTangents run() {
        weld();
        linkCorners();
        Output output(input_, indices_);
        for (Corner corner = 0; corner < indices_.size(); ++corner) {
            if (!output.has(corner) && !isZero(triangles_[corner / 3].tangent)) {
                collectFan(corner);
                shadeFan(output);
            }
        }
        lendTangents(output);
        return std::move(output).finish();
    }

private:
    /// The corners at the same vertex in the triangles across this corner's two edges.
    struct Links {
        Corner acrossOutgoing = noIndex;
        Corner acrossIncoming = noIndex;
    };

    [[nodiscard]] std::uint32_t weldedAt(Corner corner) const { return welded_[indices_[corner]]; }

    void weld() {
        welded_ = firstEqual(input_.positions.size(), [&](std::size_t vertex) {
            const glm::vec3 p = input_.positions[vertex];
            const glm::vec3 n = input_.normals[vertex];
            const glm::vec2 uv = input_.uvs[vertex];
            return std::array{keyWord(p.x), keyWord(p.y), keyWord(p.z),  keyWord(n.x),
                              keyWord(n.y), keyWord(n.z), keyWord(uv.x), keyWord(uv.y)};
        });
    }

    /// Pairs each edge with one that runs the other way. Where more than two triangles meet at an edge, the first in
    /// one direction pairs with the first in the other, and so on.
    void linkCorners() {
        // Each vertex's corners as a list, in rising order.
        std::vector<Corner> firstAt(welded_.size(), noIndex);
        std::vector<Corner> nextAt(indices_.size());
        for (auto corner = static_cast<Corner>(indices_.size()); corner-- > 0;) {
            if (!triangles_[corner / 3].collapsed) {
                nextAt[corner] = std::exchange(firstAt[weldedAt(corner)], corner);
            }
        }

        links_.resize(indices_.size());
        // For each neighbour of the vertex at hand, a queue of the corners whose incoming edge is from it. A waiting
        // corner's own link holds the next in its queue.
        struct Queue {
            Corner head = noIndex;
            Corner tail = noIndex;
        };
        std::vector<Queue> queues(welded_.size());
        const auto takeFrom = [&](Queue& queue, Corner partner) {
            const Corner taken = queue.head;
            queue.head = std::exchange(links_[taken].acrossIncoming, partner);
            return taken;
        };
        for (const Corner first : firstAt) {
            for (Corner corner = first; corner != noIndex; corner = nextAt[corner]) {
                Queue& queue = queues[weldedAt(previousCorner(corner))];
                (queue.head == noIndex ? queue.head : links_[queue.tail].acrossIncoming) = corner;
                queue.tail = corner;
            }
            for (Corner corner = first; corner != noIndex; corner = nextAt[corner]) {
                if (Queue& queue = queues[weldedAt(nextCorner(corner))]; queue.head != noIndex) {
                    links_[corner].acrossOutgoing = takeFrom(queue, corner);
                }
            }
            for (Corner corner = first; corner != noIndex; corner = nextAt[corner]) {
                for (Queue& queue = queues[weldedAt(previousCorner(corner))]; queue.head != noIndex;) {
                    takeFrom(queue, noIndex);
                }
            }
        }
    }

    /// Walks both ways around the vertex, to an open edge, a change of sign, or back to the start.
    void collectFan(Corner start) {
        const std::int8_t sign = triangles_[start / 3].sign;
        fan_.assign(1, start);
        for (const auto across : {&Links::acrossOutgoing, &Links::acrossIncoming}) {
            for (Corner corner = links_[start].*across; corner != noIndex; corner = links_[corner].*across) {
                if (corner == start) {
                    return;
                }
                std::int8_t& otherSign = triangles_[corner / 3].sign;
                if (otherSign == -sign) {
                    break;
                }
                otherSign = sign;
                fan_.push_back(corner);
            }
        }
    }

    /// Averages the fan's tangents in the plane of the normal, each weighted by its triangle's angle in that plane.
    void shadeFan(Output& output) {
        const glm::vec3 position = input_.positions[indices_[fan_[0]]];
        const glm::vec3 normal = direction(input_.normals[indices_[fan_[0]]]);
        const auto edgeTo = [&](Corner corner) {
            return withoutComponent(input_.positions[indices_[corner]] - position, normal);
        };
        // Comparing every pair of triangles is what would make a large fan slow.
        constexpr std::size_t largestComparedFan = 64;
        wedges_.clear();
        TangentSum whole;
        bool twists = false;
        for (const Corner corner : fan_) {
            const Triangle& triangle = triangles_[corner / 3];
            const Wedge wedge{direction(withoutComponent(triangle.tangent, normal)),
                              withoutComponent(triangle.bitangent, normal),
                              angleBetween(edgeTo(previousCorner(corner)), edgeTo(nextCorner(corner)))};
            whole.add(wedge);
            if (fan_.size() <= largestComparedFan) {
                wedges_.push_back(wedge);
                twists = twists || glm::dot(wedges_[0].tangent, wedge.tangent) <= 0 ||
                         glm::dot(wedges_[0].bitangent, wedge.bitangent) <= 0;
            }
        }
        const glm::vec3 shared = whole.mean(normal);
        for (std::size_t i = 0; i < fan_.size(); ++i) {
            const Triangle& triangle = triangles_[fan_[i] / 3];
            const glm::vec3 mean = twists ? sumWithoutOpposites(wedges_[i]).mean(normal) : shared;
            output.set(fan_[i], {isZero(mean) ? perpendicular(normal, triangle.tangent) : mean, triangle.sign});
        }
    }

    /// Leaves out the wedges whose tangent or bitangent is exactly opposite to `own`'s.
    [[nodiscard]] TangentSum sumWithoutOpposites(const Wedge& own) const {
        const auto opposite = [](const glm::vec3& a, const glm::vec3& b) {
            return glm::dot(direction(a), direction(b)) <= -1;
        };
        TangentSum sum;
        for (const Wedge& wedge : wedges_) {
            if (!opposite(own.tangent, wedge.tangent) && !opposite(own.bitangent, wedge.bitangent)) {
                sum.add(wedge);
            }
        }
        return sum;
    }

    /// A corner that is in no fan borrows from the first one at its welded vertex that is.
    void lendTangents(Output& output) {
        links_ = std::vector<Links>();
        std::vector<Corner> lender(welded_.size(), noIndex);
        for (auto corner = static_cast<Corner>(indices_.size()); corner-- > 0;) {
            if (output.has(corner)) {
                lender[weldedAt(corner)] = corner;
            }
        }
        for (Corner corner = 0; corner < indices_.size(); ++corner) {
            if (!output.has(corner) && lender[weldedAt(corner)] != noIndex) {
                output.set(corner, output.get(lender[weldedAt(corner)]));
            }
        }
    }

    const TangentInput& input_;
    std::span<const std::uint32_t> indices_;
    std::span<Triangle> triangles_;
    std::vector<std::uint32_t> welded_;
    std::vector<Links> links_;
    std::vector<Corner> fan_;
    std::vector<Wedge> wedges_;
};

/// Mirrored triangles are summed apart from the others, since across a seam the two would cancel.
IndexedTangents averageTangents(const TangentInput& input, std::span<const std::uint32_t> indices,
                                std::span<const Triangle> triangles) {
    std::vector<glm::vec3> sums(input.positions.size() * 2, glm::vec3(0));
    const auto sumAt = [&](Corner corner) -> glm::vec3& {
        return sums[std::size_t{indices[corner]} * 2 + (triangles[corner / 3].sign < 0 ? 1 : 0)];
    };
    for (Corner corner = 0; corner < indices.size(); ++corner) {
        sumAt(corner) += triangles[corner / 3].tangent;
    }
    Output output(input, indices);
    for (Corner corner = 0; corner < indices.size(); ++corner) {
        if (const std::int8_t sign = triangles[corner / 3].sign; sign != 0) {
            output.set(corner, {perpendicular(direction(input.normals[indices[corner]]), sumAt(corner)), sign});
        }
    }
    return std::move(output).finish();
}

Result<> checkVertices(const TangentInput& input) {
    const std::size_t count = input.positions.size();
    if (input.normals.size() != count || input.uvs.size() != count) {
        return invalidArgument("there are ", count, " positions, ", input.normals.size(), " normals and ",
                               input.uvs.size(), " UVs, but each vertex needs all three");
    }
    for (std::size_t vertex = 0; vertex < count; ++vertex) {
        const bool position = isFinite(input.positions[vertex]);
        const bool normal = isFinite(input.normals[vertex]);
        if (!position || !normal || !isFinite(input.uvs[vertex])) {
            return invalidArgument("the ", !position ? "position" : (!normal ? "normal" : "UV"), " of vertex ", vertex,
                                   " is NaN or infinite");
        }
    }
    return {};
}

}  // namespace

Result<IndexedTangents> generateTangents(const TangentInput& input, const TangentOptions& options) {
    return withName("generateTangents", [&]() -> Result<IndexedTangents> {
        std::vector<std::uint32_t> widened;
        if (const auto* narrow = std::get_if<std::span<const std::uint16_t>>(&input.indices)) {
            widened.assign(narrow->begin(), narrow->end());
        } else if (std::holds_alternative<std::monostate>(input.indices)) {
            widened.resize(input.positions.size());
            std::iota(widened.begin(), widened.end(), 0);
        }
        const auto* wide = std::get_if<std::span<const std::uint32_t>>(&input.indices);
        const std::span<const std::uint32_t> indices = wide != nullptr ? *wide : widened;
        if (indices.size() + input.positions.size() > noIndex / 2) {
            return unsupported("the mesh has more than ", noIndex / 2, " corners and vertices together");
        }
        TERN_TRY(checkVertices(input));
        TERN_TRY(checkIndices(indices, input.positions.size()));

        std::vector<Triangle> triangles(indices.size() / 3);
        for (std::size_t i = 0; i < triangles.size(); ++i) {
            triangles[i] = measureTriangle(input, &indices[i * 3]);
        }
        IndexedTangents result = options.method == TangentMethod::Average ? averageTangents(input, indices, triangles)
                                                                          : MikkTSpace(input, indices, triangles).run();
        if (options.normalMapY == NormalMapY::Down) {
            for (glm::vec4& tangent : result.tangents) {
                tangent.w = -tangent.w;
            }
        }
        return result;
    });
}

Result<> generateTangentsFrom(Mesh& mesh, std::span<const glm::vec2> uvs, const TangentOptions& options) {
    auto result = generateTangents({mesh.positions, mesh.normals, uvs, mesh.indices}, options);
    TERN_TRY(result);
    return withName("generateTangents", [&]() -> Result<> {
        TERN_TRY(checkMesh(mesh));
        if (result->tangents.size() != mesh.positions.size()) {
            gatherVertices(mesh, result->sourceVertices);
        }
        mesh.tangents = std::move(result->tangents);
        mesh.indices = std::move(result->indices);
        return {};
    });
}

Result<> generateTangents(Mesh& mesh, const TangentOptions& options) {
    return generateTangentsFrom(mesh, mesh.uvs, options);
}

}  // namespace tern::assets
