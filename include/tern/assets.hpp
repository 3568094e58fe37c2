#pragma once

#include <tern/assets/compare.hpp>
#include <tern/assets/image.hpp>
#include <tern/assets/mesh.hpp>
#include <tern/assets/mips.hpp>
#include <tern/assets/model.hpp>
#include <tern/assets/normal_map.hpp>
#include <tern/assets/shapes.hpp>
#include <tern/assets/tangents.hpp>
