#include "base_attributes.hpp"
#include "objects.hpp"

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
    for (const core::StageCode& stage : code.stages) {
        TERN_TRY(createStage(stage));
    }
    return createLayout();
}

Result<> Program::createStage(const core::StageCode& stage) {
    std::vector<std::uint32_t> spirv = stage.spirv;
    if (stage.stage == ShaderStage::Vertex && !device_.hasDrawParameters) {
        const std::uint32_t inputCount = countOf(code.reflection.vertexInputs);
        baseAttributes = replaceBaseBuiltIns(spirv, inputCount);
        if (inputCount + baseAttributes.size() > device_.vulkanLimits.maxVertexInputAttributes) {
            return Error{ErrorCode::Unsupported,
                         "on this device SV_VertexID and SV_InstanceID each take an attribute, and none is left"};
        }
    }
    const VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                                        spirv.size() * sizeof(std::uint32_t), spirv.data()};
    auto use = structure<VkPipelineShaderStageCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO);
    use.stage = static_cast<VkShaderStageFlagBits>(stageFlags(stage.stage));
    use.pName = "main";
    TERN_TRY(check(device_.vk.vkCreateShaderModule(device_.handle, &info, nullptr, &use.module), "load a shader"));
    device_.setName(VK_OBJECT_TYPE_SHADER_MODULE, use.module, name);
    stages.push_back(use);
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
        TERN_TRY(check(device_.vk.vkCreateDescriptorSetLayout(device_.handle, &info, nullptr, &setLayouts[set]),
                       "create a descriptor set layout"));
    }
    auto info = structure<VkPipelineLayoutCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
    info.setLayoutCount = countOf(setLayouts);
    info.pSetLayouts = setLayouts.data();
    return check(device_.vk.vkCreatePipelineLayout(device_.handle, &info, nullptr, &layout),
                 "create a pipeline layout");
}

Program::~Program() {
    device_.vk.vkDestroyPipelineLayout(device_.handle, layout, nullptr);
    for (VkDescriptorSetLayout setLayout : setLayouts) {
        device_.vk.vkDestroyDescriptorSetLayout(device_.handle, setLayout, nullptr);
    }
    for (const VkPipelineShaderStageCreateInfo& stage : stages) {
        device_.vk.vkDestroyShaderModule(device_.handle, stage.module, nullptr);
    }
}

core::Created<core::ProgramObject> Device::createProgram(core::ProgramInfo info) {
    return core::createAs<core::ProgramObject, Program>(*this, std::move(info));
}

}  // namespace tern::vulkan
