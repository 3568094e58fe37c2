#include "assets/find_file.hpp"
#include "assets/geometry.hpp"
#include "assets/model_builder.hpp"
#include "assets/texels.hpp"
#include "assets/text.hpp"

#include <charconv>
#include <tuple>
#include <utility>

// Geometry is read here, not by tinyobjloader, which takes NaN and "1,5" for numbers, lets indices out of range
// through, and miscounts faces of more than 255 corners.

namespace tern::assets {
namespace {

struct FaceCorner {
    std::uint32_t position = noIndex;
    std::uint32_t uv = noIndex;
    std::uint32_t normal = noIndex;
};

struct Face {
    std::uint32_t firstCorner = 0;
    std::uint32_t cornerCount = 0;
    std::uint32_t smoothingGroup = 0;  // 0 is flat.
    std::uint32_t line = 0;
};

/// The faces of one object that have one material.
struct Batch {
    std::string object;
    std::string material;
    std::vector<std::uint32_t> faces;
};

class ObjReader {
public:
    ObjReader(std::string_view text, ModelBuilder& builder) : statements_(text), builder_(builder) {}

    Result<> read() {
        while (statements_.next()) {
            TERN_TRY(readStatement());
        }
        TERN_TRY(checkIndexRanges());
        fillInNormals();
        TERN_TRY(readMaterials());
        for (const Batch& batch : batches_) {
            TERN_TRY(addPart(batch));
        }
        return {};
    }

private:
    Result<> readStatement() {
        const std::string& keyword = statements_.keyword();
        if (keyword == "v") {
            return readPosition();
        }
        if (keyword == "f") {
            return readFace();
        }
        if (keyword == "vt") {
            const auto uv = readVector(1, 2, "UV");
            TERN_TRY(uv);
            uvs_.emplace_back(uv->x, 1 - uv->y);
        } else if (keyword == "vn") {
            const auto normal = readVector(3, 3, {});
            TERN_TRY(normal);
            normals_.push_back(direction(*normal));
        } else if (keyword == "s") {
            const std::string group = foldCase(statements_.word());
            const auto next = static_cast<std::uint32_t>(smoothingGroups_.size());
            smoothingGroup_ = smoothingGroups_.try_emplace(group, next).first->second;
        } else if (keyword == "usemtl" || keyword == "o" || keyword == "g") {
            (keyword == "usemtl" ? material_ : object_) = statements_.rest();
            batch_ = noIndex;
        } else if (keyword == "mtllib") {
            libraries_.emplace_back(statements_.rest());
        } else if (keyword == "l" || keyword == "p" || keyword == "curv" || keyword == "surf") {
            builder_.warn("lines, points, curves and free-form surfaces were left out");
        } else if (!isIgnorable(keyword) && !std::exchange(sawUnknown_, true)) {
            builder_.warn("line ", statements_.line(), ": ", quote(keyword),
                          " is not an OBJ statement, and was left out");
        }
        return {};
    }

    static bool isIgnorable(const std::string& keyword) {
        constexpr std::string_view known = " vp vc cstype deg bmat step curv2 parm trim hole scrv sp end con mg bevel "
                                           "c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech ";
        return known.find(" " + keyword + " ") != std::string_view::npos;
    }

    /// Numbers must be finite where `name` is given.
    Result<glm::vec3> readVector(int least, int most, std::string_view name) {
        glm::vec3 vector(0);
        for (int i = 0; i < least || (i < most && !statements_.peek().empty()); ++i) {
            const auto number = statements_.number();
            TERN_TRY(number);
            vector[i] = *number;
        }
        if (!name.empty() && !isFinite(vector)) {
            return statements_.error("the ", name, " is NaN or infinite");
        }
        return vector;
    }

    /// After x, y and z comes nothing, a weight, or an sRGB colour.
    Result<> readPosition() {
        const auto position = readVector(3, 3, "position");
        TERN_TRY(position);
        positions_.push_back(*position);
        const auto extra = readVector(0, 2, "colour");
        TERN_TRY(extra);
        if (!statements_.peek().empty()) {
            const auto blue = readVector(1, 1, "colour");
            TERN_TRY(blue);
            colors_.resize(positions_.size(), glm::vec3(-1));
            colors_.back() = {extra->x, extra->y, blue->x};
            brightestColor_ = std::max({brightestColor_, extra->x, extra->y, blue->x});
        }
        return {};
    }

    Result<std::uint32_t> readIndex(std::string_view digits, std::size_t countSoFar, std::string_view corner) const {
        if (digits.empty()) {
            return noIndex;
        }
        std::int64_t index = 0;
        const char* last = digits.data() + digits.size();
        const auto [end, code] = std::from_chars(digits.data() + (digits[0] == '+' ? 1 : 0), last, index);
        if (end != last || code == std::errc::invalid_argument) {
            return statements_.error(quote(corner), " is not a face's corner");
        }
        index += index < 0 ? static_cast<std::int64_t>(countSoFar) : -1;
        if (index < 0 || index >= noIndex) {
            return statements_.error("index ", quote(digits),
                                     " is out of range; indices count from 1, or back from -1");
        }
        return static_cast<std::uint32_t>(index);
    }

    Result<> readFace() {
        const auto first = static_cast<std::uint32_t>(corners_.size());
        for (std::string_view word = statements_.word(); !word.empty(); word = statements_.word()) {
            std::array<std::uint32_t, 3> indices{};
            const std::array counts{positions_.size(), uvs_.size(), normals_.size()};
            std::string_view rest = word;
            for (std::size_t i = 0; i < 3; ++i) {
                const std::string_view digits = i < 2 ? rest.substr(0, rest.find('/')) : rest;
                rest.remove_prefix(std::min(digits.size() + 1, rest.size()));
                const auto index = readIndex(digits, counts[i], word);
                TERN_TRY(index);
                indices[i] = *index;
            }
            if (indices[0] == noIndex) {
                return statements_.error(quote(word), " names no vertex");
            }
            corners_.push_back({indices[0], indices[1], indices[2]});
        }
        const auto count = static_cast<std::uint32_t>(corners_.size()) - first;
        if (count < 3) {
            return statements_.error("a face has ", count, " corners; the file may be cut short");
        }
        const FaceCorner& last = corners_.back();
        if (statements_.endsWithoutNewline() && ((last.uv == noIndex) != (corners_[first].uv == noIndex) ||
                                                 (last.normal == noIndex) != (corners_[first].normal == noIndex))) {
            return statements_.error("the file is cut short in the middle of a face");
        }
        if (corners_.size() - 2 * (faces_.size() + 1) > maxTriangles) {
            return unsupported("the model has more than the limit of ", maxTriangles, " triangles");
        }
        if (batch_ == noIndex) {
            batch_ = batchByName_.try_emplace({object_, material_}, static_cast<std::uint32_t>(batches_.size()))
                         .first->second;
            if (batch_ == batches_.size()) {
                batches_.push_back({object_, material_, {}});
            }
        }
        batches_[batch_].faces.push_back(static_cast<std::uint32_t>(faces_.size()));
        faces_.push_back({first, count, smoothingGroup_, static_cast<std::uint32_t>(statements_.line())});
        return {};
    }

    /// Checked last, since a face may name a vertex that comes after it.
    [[nodiscard]] Result<> checkIndexRanges() const {
        for (const Face& face : faces_) {
            for (const FaceCorner& corner : std::span(corners_).subspan(face.firstCorner, face.cornerCount)) {
                for (const auto& [index, count, name] :
                     {std::tuple(corner.position, positions_.size(), "vertex"),
                      std::tuple(corner.uv, uvs_.size(), "UV"), std::tuple(corner.normal, normals_.size(), "normal")}) {
                    if (index != noIndex && index >= count) {
                        return invalidData("line ", face.line, ": ", name, " index ", index + 1,
                                           " is out of range, since the file has ", count);
                    }
                }
            }
        }
        return {};
    }

    std::span<const glm::vec3> outline(const Face& face) {
        outline_.clear();
        for (std::uint32_t i = 0; i < face.cornerCount; ++i) {
            outline_.push_back(positions_[corners_[face.firstCorner + i].position]);
        }
        return outline_;
    }

    /// A corner with no normal takes its face's, or the mean of the faces of its smoothing group at that vertex.
    void fillInNormals() {
        const auto lacksNormal = [&](const FaceCorner& corner) {
            return corner.normal == noIndex || isZero(normals_[corner.normal]);
        };
        if (std::ranges::none_of(corners_, lacksNormal)) {
            return;
        }
        std::vector<std::uint32_t> groups;
        for (const Face& face : faces_) {
            groups.insert(groups.end(), face.cornerCount, face.smoothingGroup);
        }
        const std::vector<std::uint32_t> shared = firstEqual(
            corners_.size(), [&](std::size_t corner) { return std::array{corners_[corner].position, groups[corner]}; });
        std::vector<glm::vec3> sums(corners_.size(), glm::vec3(0));
        std::vector<glm::vec3> faceNormals;
        for (const Face& face : faces_) {
            const std::span<const glm::vec3> points = outline(face);
            const glm::vec3 normal = faceNormals.emplace_back(polygonNormal(points));
            for (std::size_t i = 0; i < points.size() && face.smoothingGroup != 0; ++i) {
                sums[shared[face.firstCorner + i]] +=
                    normal * angleBetween(points[(i + 1) % points.size()] - points[i],
                                          points[(i + points.size() - 1) % points.size()] - points[i]);
            }
        }
        for (std::size_t index = 0; index < faces_.size(); ++index) {
            const Face& face = faces_[index];
            for (std::uint32_t corner = face.firstCorner; corner < face.firstCorner + face.cornerCount; ++corner) {
                if (!lacksNormal(corners_[corner])) {
                    continue;
                }
                if (corners_[corner].normal != noIndex) {
                    builder_.warn("some normals are zero or NaN, and were generated again");
                }
                const glm::vec3 mean = direction(sums[shared[corner]]);
                corners_[corner].normal = static_cast<std::uint32_t>(normals_.size());
                normals_.push_back(isZero(mean) ? orFacingZ(faceNormals[index]) : mean);
            }
        }
    }

    /// An `mtllib` line holds one name with spaces in it, or several names.
    std::vector<std::filesystem::path> findLibraries(const std::string& names) {
        if (auto path = findFile(builder_.folder(), names)) {
            return {*std::move(path)};
        }
        std::vector<std::filesystem::path> paths;
        std::vector<std::string> missing;
        const std::string line = "mtllib " + names;
        StatementReader words(line);
        words.next();
        for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
            if (auto path = findFile(builder_.folder(), word)) {
                paths.push_back(*std::move(path));
            } else {
                missing.emplace_back(word);
            }
        }
        for (const std::string& name : paths.empty() ? std::vector{names} : missing) {
            builder_.warn("the material file ", quote(name), " was not found, so a neutral material stands in");
            libraryIsMissing_ = true;
        }
        return paths;
    }

    Result<> readMaterials() {
        std::set<std::string> wanted;
        for (const Batch& batch : batches_) {
            wanted.insert(batch.material);
        }
        std::vector<Material>& materials = builder_.model().materials;
        std::set<std::filesystem::path> seen;
        for (const std::string& names : libraries_) {
            for (const std::filesystem::path& path : findLibraries(names)) {
                if (!seen.insert(path).second) {
                    continue;
                }
                const auto file = readFile(path);
                TERN_TRY(file);
                const Result<> read = withName(toUtf8(path), [&]() -> Result<> {
                    const auto text = decodeText(*file);
                    TERN_TRY(text);
                    return readMtl(*text, path.parent_path(), wanted, builder_, materials);
                });
                TERN_TRY(read);
            }
        }
        for (std::uint32_t index = 0; index < materials.size(); ++index) {
            materialByName_.try_emplace(materials[index].name, index);
        }
        for (const std::string& name : wanted) {
            if (materialByName_.try_emplace(name, static_cast<std::uint32_t>(materials.size())).second) {
                materials.push_back(neutralMaterial());
                materials.back().name = name;
                // Blender writes these two for faces with no material.
                if (!name.empty() && name != "(null)" && name != "None" && !libraryIsMissing_) {
                    builder_.warn("the material ", quote(name), " is in no material file, so a neutral one stands in");
                }
            }
        }
        // OBJ has no culling, and the programs that write it show both sides.
        for (Material& material : materials) {
            material.doubleSided = true;
        }
        return {};
    }

    [[nodiscard]] glm::vec4 colorAt(std::uint32_t position) const {
        if (position >= colors_.size() || colors_[position].x < 0) {
            return glm::vec4(1);
        }
        // Scanners count to 255.
        const glm::vec3 color = colors_[position] / (brightestColor_ > 2 ? 255.0F : 1.0F);
        return {srgbToLinear(color.x), srgbToLinear(color.y), srgbToLinear(color.z), 1};
    }

    Result<> addPart(const Batch& batch) {
        std::vector<FaceCorner> corners;
        std::vector<std::uint32_t> triangles;
        for (const std::uint32_t index : batch.faces) {
            const Face& face = faces_[index];
            const std::span<const glm::vec3> points = outline(face);
            triangles.clear();
            if (const auto done = triangulate(points, polygonNormal(points), triangles); !done) {
                return core::makeError(done.error().code, "line ", face.line, ": ", done.error().message);
            }
            for (const std::uint32_t corner : triangles) {
                corners.push_back(corners_[face.firstCorner + corner]);
            }
        }
        Mesh mesh;
        mesh.indices = firstEqual(corners.size(), [&](std::size_t i) {
            const glm::vec3& normal = normals_[corners[i].normal];
            return std::array{corners[i].position, corners[i].uv, keyWord(normal.x), keyWord(normal.y),
                              keyWord(normal.z)};
        });
        for (std::size_t i = 0; i < corners.size(); ++i) {
            if (mesh.indices[i] != i) {
                mesh.indices[i] = mesh.indices[mesh.indices[i]];
                continue;
            }
            mesh.indices[i] = static_cast<std::uint32_t>(mesh.positions.size());
            mesh.positions.push_back(positions_[corners[i].position]);
            mesh.normals.push_back(normals_[corners[i].normal]);
            mesh.uvs.push_back(corners[i].uv == noIndex ? glm::vec2(0) : uvs_[corners[i].uv]);
            if (!colors_.empty()) {
                mesh.colors.push_back(colorAt(corners[i].position));
            }
        }
        const std::uint32_t material = materialByName_[batch.material];
        const auto added = builder_.addMesh(std::move(mesh), builder_.model().materials[material]);
        TERN_TRY(added);
        builder_.model().parts.push_back({.mesh = *added, .material = material, .name = batch.object});
        return {};
    }

    StatementReader statements_;
    ModelBuilder& builder_;

    std::vector<glm::vec3> positions_;
    std::vector<glm::vec3> colors_;  // Negative for a vertex that has none.
    std::vector<glm::vec2> uvs_;
    std::vector<glm::vec3> normals_;
    std::vector<FaceCorner> corners_;
    std::vector<Face> faces_;
    std::vector<glm::vec3> outline_;
    float brightestColor_ = 0;

    std::string object_;
    std::string material_;
    std::uint32_t batch_ = noIndex;
    std::uint32_t smoothingGroup_ = 0;
    std::map<std::string, std::uint32_t> smoothingGroups_{{"off", 0}, {"0", 0}};
    std::vector<Batch> batches_;
    std::map<std::pair<std::string, std::string>, std::uint32_t> batchByName_;

    std::vector<std::string> libraries_;
    std::map<std::string, std::uint32_t> materialByName_;
    bool libraryIsMissing_ = false;
    bool sawUnknown_ = false;
};

}  // namespace

Result<> readObj(std::string_view text, ModelBuilder& builder) {
    return ObjReader(text, builder).read();
}

}  // namespace tern::assets
