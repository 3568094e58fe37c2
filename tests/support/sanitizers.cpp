// Part of every program in a build with a sanitizer.

// What a driver's globals hold would count as leaked once the driver was unloaded.
extern "C" int dlclose(void* /*library*/) {
    return 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the sanitizers' names for these.

// These two leak a little of their own. A Vulkan object that Tern leaks is reported by the layer, and by tests/faults.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libVkLayer_khronos_validation.so\nleak:libvulkan_lvp.so\n";
}

extern "C" const char* __lsan_default_options() {
    return "print_suppressions=0";
}

// The drivers are not instrumented, so ThreadSanitizer sees their locks being destroyed, but not the atomics that make
// that safe.
extern "C" const char* __tsan_default_suppressions() {
    return "race:swrast_dri.so\nrace:libvulkan_lvp.so\nrace:libvk_swiftshader.so\nrace:libVkLayer_khronos_validation."
           "so\n";
}

// NOLINTEND(bugprone-reserved-identifier)
