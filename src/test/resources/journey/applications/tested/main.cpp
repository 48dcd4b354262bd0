#include <cstdio>
#include <vector>

std::vector<int> parts{40, 2};

int main() { std::printf("%d\n", parts[0] + parts[1]); }
