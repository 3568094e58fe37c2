// Stands in for a user's program. The environment variables PAINT and PAINT_<backend> say what it does.
#include <cstdio>
#include <cstdlib>
#include <string>

int main(int count, char** arguments) {
    for (int i = 1; i < count; ++i) {
        std::printf("<%s>", arguments[i]);
    }
    const char* paint = std::getenv(("PAINT_" + std::string(arguments[count - 3])).c_str());
    const std::string pixel = paint != nullptr ? paint : std::getenv("PAINT");
    if (pixel == "fail" || pixel == "nothing") {
        return pixel == "fail" ? 3 : 0;
    }
    // A Radiance picture, which is all text.
    std::FILE* file = std::fopen(arguments[count - 1], "wb");
    std::fprintf(file, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n%s~", pixel.c_str());
    return std::fclose(file);
}
