#include "executor.hpp"

#include "formats.hpp"

#include <algorithm>

namespace tern::d3d11 {

namespace {

using Context = ID3D11DeviceContext1;

// By stage.
constexpr std::array constantSetters{&Context::VSSetConstantBuffers1, &Context::HSSetConstantBuffers1,
                                     &Context::DSSetConstantBuffers1, &Context::GSSetConstantBuffers1,
                                     &Context::PSSetConstantBuffers1, &Context::CSSetConstantBuffers1};
constexpr std::array viewSetters{&Context::VSSetShaderResources, &Context::HSSetShaderResources,
                                 &Context::DSSetShaderResources, &Context::GSSetShaderResources,
                                 &Context::PSSetShaderResources, &Context::CSSetShaderResources};
constexpr std::array samplerSetters{&Context::VSSetSamplers, &Context::HSSetSamplers, &Context::DSSetSamplers,
                                    &Context::GSSetSamplers, &Context::PSSetSamplers, &Context::CSSetSamplers};

auto streamBinder(Context* context) {
    return [context](UINT stream, const core::BufferSpan& span, UINT stride) {
        ID3D11Buffer* buffer = handleOf(span.buffer);
        const auto offset = static_cast<UINT>(span.offset);
        context->IASetVertexBuffers(stream, 1, &buffer, &stride, &offset);
    };
}

}  // namespace

Executor::Executor(const Device& device)
    : context_(device.context.Get()), annotations_(as<ID3DUserDefinedAnnotation>(device.context)),
      zeroVertices_(device.zeroVertices.Get()) {
    context_->ClearState();
}

Result<> Executor::replay(core::CommandStream& commands) {
    commands.replay(*this);
    return failure_.status();
}

ID3D11View* Executor::viewOf(const cmd::Surface& surface) {
    if (surface.texture == nullptr) {
        return nullptr;
    }
    const auto view = static_cast<Texture*>(surface.texture)->attachmentView(surface.mip, surface.slice);
    return failure_.keep(view) ? *view : nullptr;
}

void Executor::execute(const cmd::BeginRenderPass& command) {
    pass_ = &command;
    for (std::uint32_t i = 0; i < command.colorCount; ++i) {
        colorViews_[i] = static_cast<ID3D11RenderTargetView*>(viewOf(command.color[i].surface));
        if (command.color[i].clear && colorViews_[i] != nullptr) {
            context_->ClearRenderTargetView(colorViews_[i], command.color[i].clearFloats.data());
        }
    }
    depthView_ = static_cast<ID3D11DepthStencilView*>(viewOf(command.depth));
    const UINT cleared =
        (command.clearDepth ? D3D11_CLEAR_DEPTH : 0) | (command.clearStencil ? D3D11_CLEAR_STENCIL : 0);
    if (cleared != 0 && depthView_ != nullptr) {
        context_->ClearDepthStencilView(depthView_, cleared, command.clearDepth.value_or(0),
                                        command.clearStencil.value_or(0));
    }
    context_->OMSetRenderTargets(command.colorCount, colorViews_.data(), depthView_);
    const UINT zero = 0;
    context_->IASetVertexBuffers(unreadStream, 1, &zeroVertices_, &zero, &zero);
}

void Executor::execute(const cmd::EndRenderPass& /*command*/) {
    const cmd::BeginRenderPass& pass = *pass_;
    endPass();
    for (const cmd::ColorSurface& color : pass.colors()) {
        if (const auto* target = static_cast<const Texture*>(color.resolve.texture)) {
            const auto& source = static_cast<const Texture&>(*color.surface.texture);
            context_->ResolveSubresource(
                target->handle.Get(), target->subresource(color.resolve.mip, color.resolve.slice), source.handle.Get(),
                source.subresource(0, color.surface.slice), toDxgi(source.format).typed);
        }
    }
}

void Executor::execute(const cmd::BeginComputePass& /*command*/) {}

void Executor::execute(const cmd::EndComputePass& /*command*/) {
    endPass();
}

void Executor::endPass() {
    context_->ClearState();
    pass_ = nullptr;
    program_ = nullptr;
    pipeline_ = nullptr;
    indices_ = {};
    changedIndices_ = false;
    registers_ = {};
}

void Executor::useProgram(const Program& next) {
    const Program* old = std::exchange(program_, &next);
    const auto set = [&]<class Interface>(StageIndex stage, void (STDMETHODCALLTYPE ID3D11DeviceContext::*setter)(
                                                                Interface*, ID3D11ClassInstance* const*, UINT)) {
        if (next.shaders[stage].get() != (old != nullptr ? old->shaders[stage].get() : nullptr)) {
            (context_->*setter)(next.shader<Interface>(stage), nullptr, 0);
        }
    };
    set(VertexStage, &Context::VSSetShader);
    set(HullStage, &Context::HSSetShader);
    set(DomainStage, &Context::DSSetShader);
    set(GeometryStage, &Context::GSSetShader);
    set(PixelStage, &Context::PSSetShader);
    set(ComputeStage, &Context::CSSetShader);
}

void Executor::execute(const cmd::SetPipeline& command) {
    const auto& next = static_cast<const Pipeline&>(*command.pipeline);
    const Pipeline* old = std::exchange(pipeline_, &next);
    useProgram(static_cast<const Program&>(*next.program));
    streams_.useLayout(next.vertices);
    if (old == nullptr || old->inputLayout != next.inputLayout) {
        context_->IASetInputLayout(next.inputLayout->handle.Get());
    }
    if (old == nullptr || old->primitive != next.primitive) {
        context_->IASetPrimitiveTopology(next.primitive);
    }
    // Direct3D gives equal states one address.
    if (old == nullptr || old->rasterState.Get() != next.rasterState.Get()) {
        context_->RSSetState(next.rasterState.Get());
    }
    if (old == nullptr || old->depthState.Get() != next.depthState.Get()) {
        setDepthState();
    }
    if (old == nullptr || old->blendState.Get() != next.blendState.Get()) {
        setBlendState();
    }
}

void Executor::setBlendState() const {
    if (pipeline_ != nullptr) {
        context_->OMSetBlendState(pipeline_->blendState.Get(), blendColor_.data(), ~UINT{0});
    }
}

void Executor::setDepthState() const {
    if (pipeline_ != nullptr) {
        context_->OMSetDepthStencilState(pipeline_->depthState.Get(), stencilReference_);
    }
}

void Executor::execute(const cmd::SetComputePipeline& command) {
    useProgram(static_cast<const Program&>(*command.pipeline->program));
}

void Executor::execute(const cmd::SetBindings& command) {
    table_.apply(command);
}

void Executor::execute(const cmd::SetConstants& command) {
    table_.apply(command);
    latestConstantSlot_ = command.slot;
}

void Executor::moveConstants(std::uint32_t offset) {
    if (offset != 0) {
        table_.constants[latestConstantSlot_].offset = offset;
        table_.changed |= core::bit(latestConstantSlot_);
    }
}

void Executor::execute(const cmd::SetVertexBuffer& command) {
    streams_.apply(command, streamBinder(context_));
}

void Executor::execute(const cmd::SetIndexBuffer& command) {
    indices_ = command;
    changedIndices_ = true;
}

void Executor::execute(const cmd::SetViewport& command) {
    const D3D11_VIEWPORT viewport{command.x,      command.y,        command.width,
                                  command.height, command.minDepth, command.maxDepth};
    context_->RSSetViewports(1, &viewport);
}

void Executor::execute(const cmd::SetScissor& command) {
    const D3D11_RECT scissor{command.x, command.y, command.x + static_cast<LONG>(command.width),
                             command.y + static_cast<LONG>(command.height)};
    context_->RSSetScissorRects(1, &scissor);
}

void Executor::execute(const cmd::SetBlendColor& command) {
    blendColor_ = {command.r, command.g, command.b, command.a};
    setBlendState();
}

void Executor::execute(const cmd::SetStencilReference& command) {
    stencilReference_ = command.reference;
    setDepthState();
}

void Executor::bindSlot(std::uint32_t slot) {
    const ResourceKind kind = program_->slots[slot].kind;
    for (const auto [stage, index] : program_->registers[slot]) {
        if (kind == ResourceKind::ConstantBuffer) {
            const core::BufferSpan& span = table_.constants[slot];
            ID3D11Buffer* buffer = handleOf(span.buffer);
            const auto first = static_cast<UINT>(span.offset / 16);
            const auto count = static_cast<UINT>(core::alignUp(span.size, bindingAlignment) / 16);
            (context_->*constantSetters[stage])(index, 1, &buffer, &first, &count);
        } else if (kind == ResourceKind::Sampler) {
            auto* sampler = static_cast<ID3D11SamplerState*>(table_.resources[slot]->native);
            if (std::exchange(registers_[stage].samplers[index], sampler) != sampler) {
                (context_->*samplerSetters[stage])(index, 1, &sampler);
            }
        } else {
            auto* view = static_cast<ID3D11ShaderResourceView*>(table_.resources[slot]->native);
            if (std::exchange(registers_[stage].views[index], view) != view) {
                (context_->*viewSetters[stage])(index, 1, &view);
                registers_[stage].viewCount = std::max(registers_[stage].viewCount, index + 1);
            }
        }
    }
}

void Executor::bindIndices() {
    if (std::exchange(changedIndices_, false)) {
        context_->IASetIndexBuffer(handleOf(indices_.data.buffer),
                                   indices_.indexSize == 2 ? DXGI_FORMAT_R16_UINT : DXGI_FORMAT_R32_UINT,
                                   static_cast<UINT>(indices_.data.offset));
    }
}

void Executor::unbindInputs() {
    static constexpr std::array<ID3D11Buffer*, maxVertexStreams> noBuffers{};
    static constexpr std::array<UINT, maxVertexStreams> zeros{};
    for (std::size_t stage = 0; stage < registers_.size(); ++stage) {
        if (const UINT count = std::exchange(registers_[stage].viewCount, 0); count > 0) {
            std::fill_n(registers_[stage].views.begin(), count, nullptr);
            (context_->*viewSetters[stage])(0, count, registers_[stage].views.data());
        }
    }
    table_.changed = ~std::uint64_t{0};
    if (pass_ != nullptr) {
        context_->IASetVertexBuffers(0, maxVertexStreams, noBuffers.data(), zeros.data(), zeros.data());
        context_->IASetIndexBuffer(nullptr, DXGI_FORMAT_R16_UINT, 0);
        streams_.stale = ~0U;
        changedIndices_ = true;
    }
}

void Executor::setWritables(bool bound) const {
    std::array<ID3D11UnorderedAccessView*, D3D11_PS_CS_UAV_REGISTER_COUNT> views{};
    auto first = static_cast<UINT>(views.size());
    core::forEachBit(bound ? program_->writableMask : 0, [&](std::uint32_t slot) {
        for (const Register& used : program_->registers[slot]) {
            if (used.index < views.size()) {
                views[used.index] = static_cast<ID3D11UnorderedAccessView*>(table_.resources[slot]->native);
                first = std::min(first, used.index);
            }
        }
    });
    const auto count = static_cast<UINT>(views.size());
    if (pass_ == nullptr) {
        context_->CSSetUnorderedAccessViews(0, count, views.data(), nullptr);
        return;
    }
    // They share registers with the colour targets, of which the shader writes none from `first` on.
    first = std::min(first, pass_->colorCount);
    context_->OMSetRenderTargetsAndUnorderedAccessViews(
        first, colorViews_.data(), depthView_, first < count ? first : 0, count - first, views.data() + first, nullptr);
}

// Direct3D unbinds a resource that is both an input and an output, even if an earlier draw left it so. Writable
// resources are therefore bound for one draw or dispatch, with no stale input beside them.
void Executor::beforeWork() {
    if (program_->writableMask != 0) {
        unbindInputs();
        setWritables(true);
    }
    core::forEachBit(table_.takeChanged(*program_) & ~program_->writableMask,
                     [&](std::uint32_t slot) { bindSlot(slot); });
    if (pass_ != nullptr) {
        streams_.bindStale(pipeline_->vertices, streamBinder(context_));
    }
}

void Executor::afterWork() const {
    if (program_->writableMask != 0) {
        setWritables(false);
    }
}

void Executor::execute(const cmd::Draw& command, std::uint32_t movedConstants) {
    moveConstants(movedConstants);
    beforeWork();
    if (core::hasOneInstance(command)) {
        context_->Draw(command.vertexCount, command.firstVertex);
    } else {
        context_->DrawInstanced(command.vertexCount, command.instanceCount, command.firstVertex, command.firstInstance);
    }
    afterWork();
}

void Executor::execute(const cmd::DrawIndexed& command, std::uint32_t movedConstants) {
    moveConstants(movedConstants);
    beforeWork();
    bindIndices();
    if (core::hasOneInstance(command)) {
        context_->DrawIndexed(command.indexCount, command.firstIndex, command.baseVertex);
    } else {
        context_->DrawIndexedInstanced(command.indexCount, command.instanceCount, command.firstIndex,
                                       command.baseVertex, command.firstInstance);
    }
    afterWork();
}

void Executor::execute(const cmd::DrawIndirect& command) {
    beforeWork();
    const auto offset = static_cast<UINT>(command.arguments.offset);
    if (command.indexed) {
        bindIndices();
        context_->DrawIndexedInstancedIndirect(handleOf(command.arguments.buffer), offset);
    } else {
        context_->DrawInstancedIndirect(handleOf(command.arguments.buffer), offset);
    }
    afterWork();
}

void Executor::execute(const cmd::Dispatch& command) {
    beforeWork();
    context_->Dispatch(command.x, command.y, command.z);
    afterWork();
}

void Executor::execute(const cmd::DispatchIndirect& command) {
    beforeWork();
    context_->DispatchIndirect(handleOf(command.arguments.buffer), static_cast<UINT>(command.arguments.offset));
    afterWork();
}

void Executor::execute(const cmd::WriteTimestamp& command) {
    const auto& query = static_cast<const Query&>(*command.query);
    context_->Begin(query.clock.Get());
    context_->End(query.handle.Get());
    context_->End(query.clock.Get());
}

void Executor::execute(const cmd::BeginOcclusionQuery& command) {
    context_->Begin(static_cast<const Query*>(command.query)->handle.Get());
}

void Executor::execute(const cmd::EndOcclusionQuery& command) {
    context_->End(static_cast<const Query*>(command.query)->handle.Get());
}

void Executor::execute(const cmd::PushDebugGroup& command) {
    if (annotations_ != nullptr) {
        std::array<wchar_t, 256> name{};
        const auto length = static_cast<int>(std::string_view(command.name).substr(0, name.size() - 1).size());
        MultiByteToWideChar(CP_UTF8, 0, command.name, length, name.data(), length);
        annotations_->BeginEvent(name.data());
    }
}

void Executor::execute(const cmd::PopDebugGroup& /*command*/) {
    if (annotations_ != nullptr) {
        annotations_->EndEvent();
    }
}

}  // namespace tern::d3d11
