#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <string>

// Throwing exercises the unwinder as well as the standard library.
int main(int argc, char **)
{
    try {
        throw std::runtime_error(std::to_string(41 + argc));
    } catch (const std::exception &answer) {
        std::cout << "hello-c++: " << answer.what() << '\n';
    }
    return EXIT_SUCCESS;
}
