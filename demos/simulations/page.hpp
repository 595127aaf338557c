#ifndef SIMULATIONS_PAGE_HPP
#define SIMULATIONS_PAGE_HPP

#include "scene.hpp"

#include <filesystem>

constexpr const char *precision_name = sizeof(btScalar) == sizeof(double) ? "double" : "float";

// One HTML file that needs nothing else. It appears whole or not at all.
void write_page(const Scene &scene, const Comparison &comparison,
                const std::filesystem::path &path);

#endif
