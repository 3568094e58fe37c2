#include "base_attributes.hpp"
#include "objects.hpp"
#include "push_constants.hpp"

#include <algorithm>

namespace tern::vulkan {

namespace {

VkShaderStageFlags stageFlags(ShaderStage stages) {
    static_assert(static_cast<int>(ShaderStage::Hull) == VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT &&
                  static_cast<int>(ShaderStage::Geometry) == VK_SHADER_STAGE_GEOMETRY_BIT &&
                  static_cast<int>(ShaderStage::Compute) == VK_SHADER_STAGE_COMPUTE_BIT);
    return static_cast<VkShaderStageFlags>(stages);
}

}  // namespace

VkDescriptorType descriptorType(ResourceKind kind) {
    static constexpr std::array types{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, VK_DESCRIPTOR_TYPE_SAMPLER,
                                      VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,          VK_DESCRIPTOR_TYPE_STORAGE_IMAGE,
                                      VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,         VK_DESCRIPTOR_TYPE_STORAGE_BUFFER};
    return core::lookUp(types, kind);
}

Result<> Program::create() {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (code.reflection.threadGroupSize[axis] > device_.vulkanLimits.maxComputeWorkGroupSize[axis]) {
            return Error{ErrorCode::Unsupported, "its thread group is longer than this device allows along one axis"};
        }
    }
    TERN_TRY(createStages(Pushed, chooseInlineSlot()));
    if (inlineSlot != core::noSlot && constantSlotCount > 1) {
        auto buffer =
            core::create<Buffer>(device_, core::BufferInfo{.usage = BufferUsage::Constant, .size = pushRange.size});
        TERN_TRY(buffer);
        placeholder = *std::move(buffer);
    }
    return createLayout();
}

Program::Modules Program::plainModules() const {
    Modules modules;
    for (const core::StageCode& stage : code.stages) {
        modules.push_back(stage.spirv);
    }
    return modules;
}

// What changes with each draw tends to be the smallest constant buffer, and among equals the last.
Program::Modules Program::chooseInlineSlot() {
    Modules chosen = plainModules();
    std::uint32_t mostBytes = std::min(device_.vulkanLimits.maxPushConstantsSize, core::maxInlineBytes);
    for (std::uint32_t slot = 0; slot < constantSlotCount; ++slot) {
        const ShaderResource& resource = resourceIn(slot);
        Modules modules;
        for (std::size_t i = 0; i < code.stages.size() && resource.size <= mostBytes; ++i) {
            if (auto module = withPushConstants(code.stages[i].spirv, slots[slot].resource)) {
                modules.push_back(*std::move(module));
            }
        }
        if (modules.size() == code.stages.size() && resource.elementCount == 0 && resource.size > 0) {
            chosen = std::move(modules);
            inlineSlot = slot;
            mostBytes = resource.size;
            pushRange = {stageFlags(resource.stages), 0, resource.size};
        }
    }
    return chosen;
}

// It goes on from where an earlier call failed.
Result<> Program::createStages(Variant variant, Modules modules) {
    for (std::size_t i = stages[variant].size(); i < modules.size(); ++i) {
        std::vector<std::uint32_t>& module = modules[i];
        const ShaderStage stage = code.stages[i].stage;
        if (stage == ShaderStage::Vertex && !device_.hasDrawParameters) {
            const std::uint32_t inputCount = countOf(code.reflection.vertexInputs);
            auto attributes = replaceBaseBuiltIns(module, inputCount);
            if (inputCount + attributes.size() > device_.vulkanLimits.maxVertexInputAttributes) {
                return Error{ErrorCode::Unsupported,
                             "on this device SV_VertexID and SV_InstanceID each take an attribute, and none is left"};
            }
            // Both variants have the same, and other threads may be reading them by the time of the second.
            if (variant == Pushed) {
                baseAttributes = std::move(attributes);
            }
        }
        const VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                                            module.size() * sizeof(std::uint32_t), module.data()};
        auto use = structure<VkPipelineShaderStageCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO);
        use.stage = static_cast<VkShaderStageFlagBits>(stageFlags(stage));
        use.pName = "main";
        TERN_TRY(make(device_.vk.vkCreateShaderModule, device_.handle, info, use.module, "load a shader"));
        device_.setName(VK_OBJECT_TYPE_SHADER_MODULE, use.module, name);
        stages[variant].push_back(use);
    }
    return {};
}

Result<> Program::needBufferedVariant() {
    if (hasBufferedVariant) {
        return {};
    }
    TERN_TRY(createStages(Buffered, plainModules()));
    for (PipelineVariants* pipeline : pipelines) {
        if (pipeline->handles[Buffered] == VK_NULL_HANDLE) {
            TERN_TRY(pipeline->build(Buffered));
        }
    }
    hasBufferedVariant = true;
    return {};
}

Result<> Program::createLayout() {
    std::array<std::vector<VkDescriptorSetLayoutBinding>, 2> sets;
    for (std::uint32_t index = 0; index < firstSlots.size(); ++index) {
        const ShaderResource& resource = code.reflection.resources[index];
        if (firstSlots[index] != core::noSlot) {
            sets[resource.kind == ResourceKind::ConstantBuffer ? core::spirvConstantSet : core::spirvResourceSet]
                .push_back({index, descriptorType(resource.kind), std::max(resource.elementCount, 1U),
                            stageFlags(resource.stages), nullptr});
        }
    }
    for (std::size_t set = 0; set < sets.size(); ++set) {
        const VkDescriptorSetLayoutCreateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0,
                                                   countOf(sets[set]), sets[set].data()};
        TERN_TRY(make(device_.vk.vkCreateDescriptorSetLayout, device_.handle, info, setLayouts[set],
                      "create a descriptor set layout"));
    }
    auto info = structure<VkPipelineLayoutCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
    info.setLayoutCount = countOf(setLayouts);
    info.pSetLayouts = setLayouts.data();
    info.pushConstantRangeCount = inlineSlot != core::noSlot ? 1 : 0;
    info.pPushConstantRanges = &pushRange;
    return make(device_.vk.vkCreatePipelineLayout, device_.handle, info, layout, "create a pipeline layout");
}

Program::~Program() {
    for (VkDescriptorPool pool : pools_) {
        device_.vk.vkDestroyDescriptorPool(device_.handle, pool, nullptr);
    }
    device_.vk.vkDestroyPipelineLayout(device_.handle, layout, nullptr);
    for (VkDescriptorSetLayout setLayout : setLayouts) {
        device_.vk.vkDestroyDescriptorSetLayout(device_.handle, setLayout, nullptr);
    }
    for (const auto& variant : stages) {
        for (const VkPipelineShaderStageCreateInfo& stage : variant) {
            device_.vk.vkDestroyShaderModule(device_.handle, stage.module, nullptr);
        }
    }
}

core::Created<core::ProgramObject> Device::createProgram(core::ProgramInfo info) {
    return core::createAs<core::ProgramObject, Program>(*this, std::move(info));
}

}  // namespace tern::vulkan
