#include "outputs.hpp"
#include "shader_library.hpp"
#include "tools/command_line.hpp"

#include <chrono>
#include <iostream>
#include <thread>

namespace {

constexpr int exitFailed = 1;
constexpr int exitBadFlags = 2;
constexpr std::chrono::milliseconds watchInterval{100};

struct Options {
    tern::ShaderDesc desc;
    tern::shaderc::Outputs outputs;
    bool watch = false;
};

void addFlags(CLI::App& app, Options& options) {
    using tern::tools::addPath;
    const auto addRepeated = [&](const std::string& name, const std::string& help,
                                 const std::function<void(std::string)>& add) {
        return app.add_option(name, help)->each(add)->take_all();
    };
    tern::ShaderDesc& desc = options.desc;
    addPath(app, "file", desc.file, "The HLSL source; with no stage flag, an effect whose techniques are all compiled")
        ->required();
    app.add_option("--vs", desc.vertex, "The vertex shader's function")->type_name("NAME");
    app.add_option("--ps", desc.pixel, "The pixel shader's function")->type_name("NAME");
    app.add_option("--cs", desc.compute, "The compute shader's function")->type_name("NAME");
    app.add_option("--hs", desc.hull, "The hull shader's function")->type_name("NAME");
    app.add_option("--ds", desc.domain, "The domain shader's function")->type_name("NAME");
    app.add_option("--gs", desc.geometry, "The geometry shader's function")->type_name("NAME");
    addRepeated("-I", "A folder to search for includes", [&desc](const std::string& folder) {
        desc.includeFolders.push_back(tern::io::pathFromUtf8(folder));
    })->type_name("DIR");
    addRepeated("-D", "Defines a macro, as 1 if no value is given", [&desc](const std::string& text) {
        const std::size_t equals = text.find('=');
        desc.defines.push_back({text.substr(0, equals), equals == std::string::npos ? "1" : text.substr(equals + 1)});
    })->type_name("NAME[=VALUE]");
    addPath(app, "-o", options.outputs.bundle, "The bundle to write")->required();
    addPath(app, "--header", options.outputs.header, "A C++ header with the bundle and its structs");
    app.add_option("--namespace", options.outputs.headerNamespace,
                   "The header's namespace; by default the source's name")
        ->type_name("NAME");
    addPath(app, "--reflect", options.outputs.reflection, "The reflection as JSON");
    addPath(app, "--depfile", options.outputs.depfile, "A Make rule that lists the sources");
    app.add_flag("--watch", options.watch, "Keeps running, and compiles again whenever a source is saved");
}

bool report(const tern::Result<tern::CompiledShader>& shader, const tern::shaderc::Outputs& outputs) {
    const tern::Result<> written = shader ? writeOutputs(outputs, *shader) : shader.error();
    if (!written) {
        std::cerr << written.error().message << '\n';
        return false;
    }
    for (const std::string& warning : shader->warnings) {
        std::cerr << warning << '\n';
    }
    return true;
}

[[noreturn]] void watch(const Options& options) {
    for (tern::ShaderWatcher watcher(options.desc);; std::this_thread::sleep_for(watchInterval)) {
        if (const auto shader = watcher.poll(); shader && report(*shader, options.outputs)) {
            std::cout << "wrote " << tern::io::toUtf8(options.outputs.bundle) << '\n' << std::flush;
        }
    }
}

int run(int count, auto** arguments) {
    CLI::App app("Compiles HLSL to a bundle that Tern runs on Direct3D 11, OpenGL and Vulkan.", "tern-shaderc");
    Options options;
    addFlags(app, options);
    try {
        tern::tools::parseCommandLine(app, count, arguments);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : exitBadFlags;
    }
    if (options.outputs.headerNamespace.empty()) {
        options.outputs.headerNamespace = tern::io::toUtf8(options.desc.file.stem());
    }
    if (const auto library = tern::shaderc::findShaderLibrary()) {
        options.desc.includeFolders.push_back(*library);
    }
    if (options.watch) {
        watch(options);
    }
    return report(tern::compileShader(options.desc), options.outputs) ? 0 : exitFailed;
}

}  // namespace

TERN_TOOL_MAIN {
    try {
        return run(count, arguments);
    } catch (const std::exception& error) {
        std::cerr << "tern-shaderc: error: " << error.what() << '\n';
        return exitFailed;
    }
}
