#include "objects.hpp"

namespace tern::opengl {

namespace {

/// Copies a texture's stored bytes to a window, whose rows run from the bottom.
Result<> showTexture(const Api& gl, WindowSurface& surface, GLuint framebuffer, GLuint texture,
                     const core::TextureInfo& frame, bool vsync) {
    TERN_TRY(surface.bind(frame.width, frame.height));
    gl.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    gl.glNamedFramebufferDrawBuffer(0, GL_BACK_LEFT);
    gl.glNamedFramebufferTexture(framebuffer, GL_COLOR_ATTACHMENT0, texture, 0);
    gl.glDisable(GL_FRAMEBUFFER_SRGB);
    gl.glBlitNamedFramebuffer(framebuffer, 0, 0, 0, frame.width, frame.height, 0, frame.height, frame.width, 0,
                              GL_COLOR_BUFFER_BIT, GL_NEAREST);
    gl.glEnable(GL_FRAMEBUFFER_SRGB);
    gl.glNamedFramebufferTexture(framebuffer, GL_COLOR_ATTACHMENT0, 0, 0);
    TERN_TRY(surface.swap(vsync));
    return gl.check("show the frame");
}

/// For a window that the device's context can draw to.
class DirectSwapChain final : public core::SwapChainObject {
public:
    DirectSwapChain(Device& device, core::SwapChainInfo info) : SwapChainObject(std::move(info)), device_(device) {}

    Result<> create() {
        auto surface = device_.context->createSurface(window);
        TERN_TRY(surface);
        surface_ = *std::move(surface);
        return {};
    }

    Result<> show(const core::TextureObject& frame) override {
        return showTexture(device_.gl, *surface_, device_.blitFramebuffer, static_cast<const Texture&>(frame).handle,
                           frame, vsync);
    }

private:
    Device& device_;
    std::unique_ptr<WindowSurface> surface_;
};

/// For a window on another EGL display, which shares nothing with the device's. Frames reach a second context through
/// main memory.
class RelayedSwapChain final : public core::SwapChainObject {
public:
    RelayedSwapChain(Device& device, core::SwapChainInfo info) : SwapChainObject(std::move(info)), device_(device) {}

    Result<> create() {
        auto context = Context::create(window, false);
        TERN_TRY(context);
        context_ = *std::move(context);
        auto surface = context_->createSurface(window);
        TERN_TRY(surface);
        surface_ = *std::move(surface);
        return withContext(*context_, [&]() -> Result<> {
            TERN_TRY(gl_.load(*context_));
            gl_.glCreateFramebuffers(1, &framebuffer_);
            return gl_.check("use the window");
        });
    }

    Result<> show(const core::TextureObject& frame) override {
        const std::size_t size = imageBytes(frame.format, frame.width, frame.height);
        pixels_.resize(size);
        device_.awaitPasses();
        device_.gl.glGetTextureSubImage(static_cast<const Texture&>(frame).handle, 0, 0, 0, 0, frame.width,
                                        frame.height, 1, GL_RGBA, GL_UNSIGNED_BYTE, static_cast<GLsizei>(size),
                                        pixels_.data());
        TERN_TRY(device_.gl.check("read the frame"));
        return withContext(*context_, [&] {
            if (std::exchange(textureSize_, {frame.width, frame.height}) != std::pair(frame.width, frame.height)) {
                gl_.glDeleteTextures(1, &texture_);
                gl_.glCreateTextures(GL_TEXTURE_2D, 1, &texture_);
                gl_.glTextureStorage2D(texture_, 1, GL_RGBA8, frame.width, frame.height);
            }
            gl_.glTextureSubImage2D(texture_, 0, 0, 0, frame.width, frame.height, GL_RGBA, GL_UNSIGNED_BYTE,
                                    pixels_.data());
            return showTexture(gl_, *surface_, framebuffer_, texture_, frame, vsync);
        });
    }

private:
    Device& device_;
    std::unique_ptr<Context> context_;
    std::unique_ptr<WindowSurface> surface_;
    Api gl_;
    GLuint framebuffer_ = 0;
    GLuint texture_ = 0;
    std::pair<std::uint32_t, std::uint32_t> textureSize_;
    std::vector<std::byte> pixels_;
};

}  // namespace

core::Created<core::SwapChainObject> Device::createSwapChain(core::SwapChainInfo info) {
    if (context->reaches(info.window)) {
        return core::createAs<core::SwapChainObject, DirectSwapChain>(*this, std::move(info));
    }
    return core::createAs<core::SwapChainObject, RelayedSwapChain>(*this, std::move(info));
}

}  // namespace tern::opengl
