#pragma once

#include <tern/device.hpp>

#include <functional>

// The OpenGL objects behind Tern's handles. Tern keeps owning them, and each call fails on another backend.
namespace tern::native {

using OpenGLFunction = void (*)();

/// Finds one of the context's functions, or gives null.
using OpenGLLoader = std::function<OpenGLFunction(const char* name)>;

/// Runs `work` with the device's context current on this thread, which it is at no other time outside Tern's own calls.
/// `work` must put back any state that it changes, other than what is bound, and leave no buffer bound for
/// unpacking pixels.
Result<> withOpenGLContext(const Device& device, const std::function<void(const OpenGLLoader& load)>& work);

Result<unsigned> openGLBuffer(const Buffer& buffer);

/// Its first row is the picture's top row.
Result<unsigned> openGLTexture(const Texture& texture);
Result<unsigned> openGLSampler(const Sampler& sampler);

}  // namespace tern::native
