#pragma once

#include <tern/assets/compare.hpp>
#include <tern/assets/image.hpp>
