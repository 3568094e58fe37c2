// Runs the bundle of grey.hlsl from a file.
#include <tern/tern.hpp>

#include <fstream>
#include <iostream>

int main(int /*count*/, char** arguments) try {
    std::ifstream file(arguments[1], std::ios::binary);
    const std::string bundle(std::istreambuf_iterator<char>(file), {});
    const tern::Device device = tern::Device::create().value();
    const tern::Program program = device.createProgram(bundle).value();
    const tern::Buffer result = device.createBuffer({.usage = tern::BufferUsage::ShaderWrite, .size = 4}).value();

    tern::CommandList commands = device.record();
    tern::ComputePass pass = commands.beginComputePass();
    pass.setPipeline(device.createComputePipeline({program}).value());
    pass.setBindings(device.createBindings(program, {{"result", result}}).value());
    pass.dispatch({});
    pass.end();
    device.submit(std::move(commands)).value();
    std::cout << backendName(device.backend()) << ' ' << std::to_integer<int>(device.readBuffer(result).value()[0])
              << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
