#pragma once

// Stands in for the few GLFW calls that the triangle makes, in a Windows build where GLFW was not found.

struct GLFWwindow;

inline constexpr int GLFW_CLIENT_API = 1;
inline constexpr int GLFW_NO_API = 0;

inline void glfwInit() {}
inline void glfwWindowHint(int /*hint*/, int /*value*/) {}

GLFWwindow* glfwCreateWindow(int width, int height, const char* title, void* monitor, GLFWwindow* share);
void glfwPollEvents();
bool glfwWindowShouldClose(GLFWwindow* window);
void glfwGetFramebufferSize(GLFWwindow* window, int* width, int* height);
double glfwGetTime();
